name: Leaving out the gift never makes a bill late
tariff: example-city
account: { last_read_date: 2026-05-23, donates: yes }
steps:
  - { on: 2026-06-23, read: 6000 }
  - { on: 2026-07-01, bill: yes, pay: 99.35 }
  - { on: 2026-07-23, read: 12000 }
  - { on: 2026-08-03, bill: yes, pay: 99.35 }
  - { on: 2026-08-20, expect: { balance: 4.00, late_fees: 0.00, notice: no } }
  # The two gifts wait, so half a third bill is late by 47.75, as it would be with no gift.
  - { on: 2026-08-23, read: 18000 }
  - { on: 2026-09-01, bill: yes, pay: 50.00 }
  - { on: 2026-09-16, expect: { late_fees: 4.78 } }
