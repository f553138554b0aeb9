name: A leak credit outlasts a correction that leaves it worth nothing
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, close: 29000 }
  - { on: 2026-02-05, bill: yes, leak_credit: { normal_usage: 12500 }, expect: { balance: 93.97 } }
  - {
      on: 2026-02-06,
      correct_read: { date: 2026-02-01, reading: 2900 },
      expect: { balance: 44.92 },
    }
  - {
      on: 2026-02-07,
      correct_read: { date: 2026-02-01, reading: 29000 },
      expect: { balance: 93.97 },
    }
