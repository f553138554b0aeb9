name: Autopay pays both bills of a run when the later is corrected
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-02, autopay: yes }
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-03-01, read: 25000 }
  - { on: 2026-03-05, bill: yes }
  # 11,500 gallons are $86.50, and 0.5% is $0.43.
  - {
      on: 2026-03-12,
      correct_read: { date: 2026-03-01, reading: 24000 },
      expect: { bills: [93.97, 86.93] },
    }
  - { on: 2026-03-24, expect: { late_fees: 0.00, notice: no } }
  - { on: 2026-04-06, expect: { balance: 0.00, late_fees: 0.00, notice: no } }
