name: A credit that is entered and reversed leaves a paid bill paid
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes, pay: 93.97 }
  - { on: 2026-02-06, fee: { id: equipment_damage, amount: 20.00 } }
  - { on: 2026-02-26, leak_credit: { normal_usage: 2900 }, reverse: leak_adjustment }
  - { on: 2026-02-27, expect: { balance: 20.00, past_due: 0.00, notice: no } }
