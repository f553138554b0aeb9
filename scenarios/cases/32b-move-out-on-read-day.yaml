name: A customer can leave on the day that the route was read
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 4900 }
  - { on: 2026-02-01, close: 5000 }
  - { on: 2026-02-05, bill: yes, expect: { usage: [5000], bills: [51.26] } }
