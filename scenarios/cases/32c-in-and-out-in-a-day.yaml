name: A customer can come and go on one day
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-16, move_in: 2000 }
  - { on: 2026-01-16, close: 2100 }
  - { on: 2026-01-20, bill: yes, expect: { usage: [100] } }
