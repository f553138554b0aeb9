name: No seasonal fee is figured on a minimum that is in doubt
tariff: monarch
account: { meter_size: 3, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, stop_for_season: 0 }
  - { on: 2026-08-03, restart: yes }
  - { on: 2026-08-05, expect: { balance: 0.00 } }
