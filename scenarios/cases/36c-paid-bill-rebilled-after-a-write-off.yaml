name: A paid bill that is canceled and billed again keeps its payment from an old write-off and a new fee
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes, write_off: yes }
  - { on: 2026-03-01, read: 25000 }
  - { on: 2026-03-05, bill: yes, pay: 93.97 }
  - { on: 2026-03-30, fee: { id: equipment_damage, amount: 20.00 } }
  - { on: 2026-03-30, cancel_bill: yes, bill: yes }
  - { on: 2026-03-31, expect: { balance: 20.00, past_due: 0.00, late_fees: 0.00, notice: no } }
