name: Autopay draws a plan's installments beside the new bills
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 28000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [219.09] } }
  # $219.09 and its $10.95 late fee, in six parts of $38.34.
  - { on: 2026-03-27, plan: 6, autopay: yes, expect: { balance: 230.04 } }
  - { on: 2026-04-01, read: 33000 }
  - { on: 2026-04-06, bill: yes }
  - { on: 2026-04-28, expect: { drafts: [51.26, 38.34], plan: kept } }
  - { on: 2026-05-01, read: 38000 }
  - { on: 2026-05-05, bill: yes }
  - { on: 2026-05-28, expect: { drafts: [51.26, 38.34, 51.26, 38.34], balance: 153.36 } }
  - { on: 2026-05-28, expect: { plan: kept, late_fees: 10.95, notice: no } }
  - { on: 2026-10-01, expect: { plan: complete, balance: 0.00, late_fees: 10.95 } }
