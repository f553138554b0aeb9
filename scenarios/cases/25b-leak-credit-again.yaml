name: A reversed leak credit can be entered again
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 28000 }
  - { on: 2026-02-05, bill: yes, expect: { balance: 219.09 } }
  - {
      on: 2026-02-10,
      leak_credit: { normal_usage: 5000, percent: 100 },
      expect: { balance: 51.26 },
    }
  - { on: 2026-02-11, reverse: leak_adjustment, expect: { balance: 219.09 } }
  - { on: 2026-02-12, leak_credit: { normal_usage: 12500 }, expect: { balance: 93.97 } }
