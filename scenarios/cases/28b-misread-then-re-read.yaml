name: A re-read on the route's day wins over a misread two days before
tariff: tariffs/flat.yaml
account:
  { meter_size: 5/8, last_read_date: 2026-09-01, last_reading: 0, route: North, reading_day: 1 }
steps:
  - { on: 2026-09-29, read: 9600 }
  - { on: 2026-10-01, read: 6000 }
  - { on: 2026-10-31, read: 12000 }
  - { on: 2026-11-02, bill: yes, expect: { usage: [6000, 6000], bills: [54.00, 54.00] } }
