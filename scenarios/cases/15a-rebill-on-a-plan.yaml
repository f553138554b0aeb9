name: A plan outlives its bill being canceled and reissued at once
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 28000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [219.09] } }
  - { on: 2026-03-10, plan: 6 }
  - { on: 2026-03-12, cancel_and_rebill: yes }
  - { on: 2026-03-12, expect: { plan: kept, balance: 219.09 } }
  - { on: 2026-04-09, expect: { plan: kept, past_due: 0.00, late_fees: 0.00, notice: no } }
