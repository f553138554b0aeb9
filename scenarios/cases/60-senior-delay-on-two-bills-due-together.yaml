name: Of two bills due together, the one that a senior's delay still covers is looked at when that ends
tariff: example-city
account: { last_read_date: 2026-04-01 }
steps:
  - { on: 2026-05-01, read: 6000 }
  - { on: 2026-05-08, bill: yes }
  - { on: 2026-06-01, read: 12000 }
  - { on: 2026-06-03, bill: yes, expect: { bills: [99.35, 99.35] } }
  # Both are due on June 15, and this pays the first's water and sewer.
  - { on: 2026-06-10, pay: 78.35 }
  - { on: 2026-06-17, ask: senior_delay, expect: { late_fees: 1.94, notice: no } }
  - { on: 2026-06-30, expect: { notice: yes } }
