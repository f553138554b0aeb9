name: A charge by the day is not prorated again
tariff: tariffs/by-the-day.yaml
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-17, move_in: 0 }
  - { on: 2026-02-01, read: 0 }
  # 15 days at $1.
  - { on: 2026-02-05, bill: yes, expect: { bills: [15.00] } }
