name: A final bill of 44 days is billed by days
tariff: wimberley
account: { meter_size: 2, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-14, close: 1000 }
  # $288 × 44 ÷ 30 + $3, and 0.5%.
  - { on: 2026-02-17, bill: yes, expect: { bills: [427.53] } }
