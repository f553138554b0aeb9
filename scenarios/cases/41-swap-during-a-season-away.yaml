name: Water drawn through a meter that is swapped during a season away is billed
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, stop_for_season: 3000 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-03-10, swap: 4000 }
  - { on: 2026-04-01, restart: yes, swap: 200 }
  - { on: 2026-05-01, read: 2000 }
  - { on: 2026-05-05, bill: yes, expect: { usage: [3000, 3200] } }
