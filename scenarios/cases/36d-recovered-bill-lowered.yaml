name: Lowering a written-off bill that was since paid gives the money back
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, close: 29000 }
  - { on: 2026-02-05, bill: yes, write_off: yes }
  - { on: 2026-02-20, pay: 228.14 }
  # $228.14 − $44.92
  - {
      on: 2026-02-21,
      correct_read: { date: 2026-02-01, reading: 2900 },
      expect: { refund_due: 183.22 },
    }
