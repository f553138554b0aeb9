name: A written-off debt stays written off when the check that recovered it comes back
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes, expect: { bills: [93.97] } }
  - { on: 2026-02-10, write_off: yes }
  - { on: 2026-03-10, pay: 93.97, expect: { balance: 0.00 } }
  - { on: 2026-03-12, reverse: payment, expect: { balance: 0.00, past_due: 0.00, notice: no } }
  - { on: 2026-03-13, pay: 93.97, expect: { balance: 0.00, refund_due: 0.00 } }
