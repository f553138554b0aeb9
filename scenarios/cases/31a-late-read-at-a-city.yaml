name: A city has no off-schedule rule unless it states one
tariff: tariffs/capped-sewer.yaml
account:
  { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0, route: North, reading_day: 1 }
steps:
  - { on: 2026-02-06, read: 6000 }
  # $18.70 + 6 × $4.70 + $24.55 + 6 × $6.85.
  - { on: 2026-02-09, bill: yes, expect: { bills: [112.55] } }
