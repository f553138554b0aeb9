name: A draft that is made late still pays its own bill, though an older check has bounced
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-02-10, pay: 93.97, autopay: yes }
  - { on: 2026-03-01, read: 25000 }
  - { on: 2026-03-05, bill: yes }
  - { on: 2026-03-10, daily: no }
  - { on: 2026-03-30, return_payment: 2026-02-10 }
  # Only February's bill is late.
  - { on: 2026-03-31, daily: yes }
  - { on: 2026-04-01, expect: { drafts: [93.97], late_fees: 5.00 } }
