name: Correcting the read at a seasonal stop also moves the restart's
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, stop_for_season: 1400 }
  - { on: 2026-02-05, bill: yes, pay: 60.58 }
  - { on: 2026-06-01, restart: yes }
  - { on: 2026-07-01, read: 19000 }
  - { on: 2026-07-06, bill: yes, expect: { bills: [60.58, 228.75] } }
  - { on: 2026-07-08, correct_read: { date: 2026-02-01, reading: 14000 } }
  # $48.69 + $14.74 + $72.72 + 4 × $10.29 + 14 × $0.69 = $186.97, and 1%.
  - { on: 2026-07-08, expect: { usage: [14000, 5000], bills: [188.84, 95.09] } }
