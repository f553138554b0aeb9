name: A notice comes back when the extra time at 60 runs out
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [93.97] } }
  - { on: 2026-03-24, expect: { notice: yes } }
  - {
      on: 2026-03-25,
      ask: senior_delay,
      grant: senior_delay,
      expect: { notice: no, late_fees: 0.00 },
    }
  - { on: 2026-03-30, expect: { notice: no, past_due: 0.00 } }
  - { on: 2026-03-31, expect: { notice: yes } }
