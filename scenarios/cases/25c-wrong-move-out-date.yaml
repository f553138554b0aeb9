name: A move-out date can be changed either way
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-16, close: 2000 }
  # $36 × 15 ÷ 30 + $6, and 0.5%. Then 20 days, and then 10.
  - { on: 2026-01-26, bill: yes, expect: { bills: [24.12] } }
  - {
      on: 2026-01-27,
      correct_date: { was: 2026-01-16, date: 2026-01-21, reading: 2000 },
      expect: { bills: [30.15], balance: 30.15 },
    }
  - {
      on: 2026-01-28,
      correct_date: { was: 2026-01-21, date: 2026-01-11, reading: 2000 },
      expect: { bills: [18.09], balance: 18.09 },
    }
