name: A written-off bill that is lowered by mistake and put back is still written off
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, close: 29000 }
  - { on: 2026-02-05, bill: yes, expect: { bills: [228.14] } }
  - { on: 2026-02-10, write_off: yes }
  - { on: 2026-02-12, correct_read: { date: 2026-02-01, reading: 2900 } }
  - {
      on: 2026-02-13,
      correct_read: { date: 2026-02-01, reading: 29000 },
      expect: { balance: 0.00 },
    }
  - { on: 2026-02-14, leak_credit: { normal_usage: 5000 }, expect: { balance: 0.00 } }
  - { on: 2026-02-15, reverse: leak_adjustment, expect: { balance: 0.00 } }
  - { on: 2026-02-16, cancel_bill: yes, bill: yes, expect: { bills: [228.14], balance: 0.00 } }
