name: An unpaid late fee does not make later bills late
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 5000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [51.26] } }
  - { on: 2026-03-25, pay: 51.26, expect: { balance: 5.00 } }
  - { on: 2026-04-01, read: 10000 }
  - { on: 2026-04-06, bill: yes }
  - { on: 2026-04-10, pay: 51.26 }
  - { on: 2026-05-01, read: 15000 }
  - { on: 2026-05-05, bill: yes }
  - { on: 2026-05-11, pay: 51.26 }
  - { on: 2026-05-29, expect: { balance: 5.00, late_fees: 5.00 } }
