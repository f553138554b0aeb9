name: The seasonal fee follows a corrected restart day
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-02-16, stop_for_season: 0 }
  # Six months, and then two, of the $48.69 minimum.
  - { on: 2026-08-20, restart: yes, expect: { balance: 292.14 } }
  - {
      on: 2026-08-21,
      correct_date: { was: 2026-08-20, date: 2026-04-20 },
      expect: { balance: 97.38 },
    }
  - {
      on: 2026-08-22,
      correct_date: { was: 2026-04-20, date: 2026-08-20 },
      expect: { balance: 292.14 },
    }
