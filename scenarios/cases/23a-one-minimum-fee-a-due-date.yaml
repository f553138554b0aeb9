name: Two bills with one due date draw one $5 minimum
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, estimate: 5000 }
  - { on: 2026-02-05, bill: yes, pay: 51.26 }
  - { on: 2026-03-01, read: 10100 }
  # 5,050 gallons in each month: $36 + $15 + $0.25, and 0.5%.
  - { on: 2026-03-05, bill: yes, expect: { bills: [51.51, 51.51], balance: 51.76 } }
  - { on: 2026-03-24, expect: { late_fees: 5.00, balance: 56.76 } }
