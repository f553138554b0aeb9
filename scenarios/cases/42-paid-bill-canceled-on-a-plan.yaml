name: A plan for a fee does not make a paid bill late when that is billed again
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes, pay: 93.97 }
  - { on: 2026-02-06, fee: { id: equipment_damage, amount: 60.00 } }
  - { on: 2026-03-01, plan: 2 }
  - { on: 2026-03-02, cancel_bill: yes }
  - { on: 2026-03-05, bill: yes }
  - { on: 2026-03-06, expect: { balance: 60.00, past_due: 0.00, late_fees: 0.00 } }
