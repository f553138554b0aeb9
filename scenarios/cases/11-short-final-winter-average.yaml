name: A two-day final bill has two days of the winter average
tariff: stone-hedge
account: { meter_size: 5/8, last_read_date: 2025-12-01, last_reading: 0 }
steps:
  - { on: 2026-01-01, read: 9000 }
  - { on: 2026-02-01, read: 18000 }
  - { on: 2026-03-01, read: 27000 }
  - { on: 2026-04-01, read: 36000, bill: yes }
  - { on: 2026-04-03, close: 36300 }
  # A month is $60.39 + 9 × $2.96, and 1%. Two days are $4.03 + 0.6 × $2.96, and 1%.
  - { on: 2026-04-06, bill: yes, expect: { bills: [87.90, 87.90, 87.90, 87.90, 5.87] } }
