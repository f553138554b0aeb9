name: The late fee and notice return when a claim for extra time is declined
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [172.22] } }
  - { on: 2026-03-24, expect: &late { late_fees: 17.22, past_due: 189.44, notice: yes } }
  - { on: 2026-03-25, ask: senior_delay, expect: { late_fees: 0.00, notice: no } }
  - { on: 2026-03-26, decline: senior_delay, expect: *late }
  - { on: 2026-04-02, expect: *late }
