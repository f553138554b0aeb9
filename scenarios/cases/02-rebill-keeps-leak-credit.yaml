name: A leak credit is worked out afresh on the corrected bill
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
  - { on: 2026-02-12, pay: 51.26 }
  - {
      on: 2026-02-20,
      correct_read: { date: 2026-02-01, reading: 27900 },
      expect: { bills: [218.19], balance: 0.00 },
    }
  - { on: 2026-03-12, expect: { balance: 0.00, late_fees: 0.00, notice: no } }
  - { on: 2026-03-13, cancel_and_rebill: yes, expect: { balance: 0.00 } }
