name: A move-out day can be corrected on a final bill whose high use was accepted
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 4000 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-02-25, close: 94000, expect: { exception: high } }
  - { on: 2026-02-26, accept_use: yes, bill: yes }
  - {
      on: 2026-02-27,
      correct_date: { was: 2026-02-25, date: 2026-02-22, reading: 94000 },
      expect: { usage: [4000, 90000] },
    }
