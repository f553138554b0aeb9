name: Unpaid garbage draws a late fee, but none on its tax, and no notice
tariff: example-city
account: { last_read_date: 2026-05-23, donates: yes }
steps:
  - { on: 2026-06-23, read: 6000 }
  - { on: 2026-07-01, bill: yes, expect: { bills: [101.35] } }
  # Water is 45.10 and sewer 33.25.
  - { on: 2026-07-15, pay: 78.35 }
  - { on: 2026-07-16, expect: { late_fees: 1.94, notice: no } }
  - { on: 2026-08-10, expect: { notice: no, may_shut_off: no } }
