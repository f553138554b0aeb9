name: A check that stands in for a late draft counts as on time
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-02, autopay: yes }
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-02-10, daily: no }
  - { on: 2026-02-26, pay: 93.97 }
  - { on: 2026-02-27, daily: yes }
  - { on: 2026-02-28, expect: { drafts: [], balance: 0.00, late_fees: 0.00 } }
