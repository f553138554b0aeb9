name: Correcting the read of a swap's day corrects the old meter's last reading too
tariff: wimberley
account: { last_read_date: 2026-01-01, last_reading: 1000 }
steps:
  - { on: 2026-02-01, read: 15000, swap: 15000 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-02-09, correct_read: { date: 2026-02-01, reading: 13500 } }
  - { on: 2026-03-01, read: 8000 }
  - { on: 2026-03-05, bill: yes, expect: { usage: [12500, 8000] } }
