name: 59 days are two bills, each with its own tiers
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 40000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [146.73, 146.73], balance: 293.46 } }
