name: The off-schedule rule lowers water alone, and never to a free block
tariff: tariffs/capped-sewer-investor.yaml
account:
  { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0, route: North, reading_day: 1 }
steps:
  - { on: 2026-02-06, read: 6000 }
  # Water's $9 tier falls to $4.70, not to its free one. Sewer keeps its $6.85.
  - { on: 2026-02-09, bill: yes, expect: { bills: [112.55] } }
