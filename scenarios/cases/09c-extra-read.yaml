name: An extra read closes nothing when the route's own is there
tariff: wimberley
account:
  { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0, route: North, reading_day: 1 }
steps:
  - { on: 2026-01-22, read: 21000 }
  - { on: 2026-02-01, read: 30000 }
  - { on: 2026-03-01, read: 60000 }
  - {
      on: 2026-03-05,
      bill: yes,
      expect: { usage: [30000, 30000], bills: [237.18, 237.18], balance: 474.36 },
    }
