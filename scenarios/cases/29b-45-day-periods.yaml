name: Periods of 45 days are listed, and can be billed by days
tariff: tariffs/two-tiers.yaml
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  # By days each is $30 × 1.5 + 13.5 × $4, since the first tier grows to 15,000 gallons.
  - { on: 2026-02-15, read: 13500, expect: { exception: long } }
  - { on: 2026-02-15, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-04-01, read: 27000, expect: { exception: long } }
  - { on: 2026-04-01, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-05-16, read: 40500, expect: { exception: long } }
  - { on: 2026-05-16, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-06-30, read: 54000, expect: { exception: long } }
  - { on: 2026-06-30, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-08-14, read: 67500, expect: { exception: long } }
  - { on: 2026-08-14, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-09-28, read: 81000, expect: { exception: long } }
  - { on: 2026-09-28, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-11-12, read: 94500, expect: { exception: long } }
  - { on: 2026-11-12, by_days: yes, bill: yes, pay: 99.00 }
  - { on: 2026-12-27, read: 108000, expect: { exception: long } }
  - { on: 2026-12-27, by_days: yes, bill: yes, pay: 99.00 }
  - {
      on: 2026-12-27,
      expect: { bills: [99.00, 99.00, 99.00, 99.00, 99.00, 99.00, 99.00, 99.00], balance: 0.00 },
    }
