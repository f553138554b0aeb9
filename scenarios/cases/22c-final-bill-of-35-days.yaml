name: A final bill of 35 days is still one month
tariff: wimberley
account: { meter_size: 2, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-05, close: 1000 }
  - { on: 2026-02-06, bill: yes, expect: { bills: [292.46] } }
