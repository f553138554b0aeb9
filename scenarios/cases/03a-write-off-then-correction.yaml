name: Lowering a written-off bill gives the customer nothing to collect
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, close: 29000 }
  - { on: 2026-02-05, bill: yes, expect: { bills: [228.14] } }
  - { on: 2026-02-10, write_off: yes, expect: { balance: 0.00 } }
  # $36 + 2.9 × $3 = $44.70, and 0.5% is $0.22.
  - {
      on: 2026-02-12,
      correct_read: { date: 2026-02-01, reading: 2900 },
      expect: { bills: [44.92] },
    }
  - { on: 2026-02-12, expect: { balance: 0.00, refund_due: 0.00 } }
  - { on: 2026-02-13, refund: 183.22, refused: credit of only $0.00 }
