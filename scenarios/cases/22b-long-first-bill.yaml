name: A first bill of 37 days is billed by days
tariff: wimberley
account: { meter_size: 2, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-23, move_in: 0 }
  - { on: 2026-03-01, read: 1000 }
  # $288 × 37 ÷ 30 + $3, and 0.5%.
  - { on: 2026-03-05, bill: yes, expect: { bills: [359.99] } }
