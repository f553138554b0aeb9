name: A payment on a written-off bill recovers it
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, close: 12500 }
  - { on: 2026-02-05, bill: yes, expect: { bills: [93.97] } }
  - { on: 2026-02-10, write_off: yes }
  - { on: 2026-03-10, pay: 93.97, expect: { balance: 0.00, refund_due: 0.00 } }
  - { on: 2026-03-11, pay: 10.00, expect: { balance: -10.00, refund_due: 10.00 } }
