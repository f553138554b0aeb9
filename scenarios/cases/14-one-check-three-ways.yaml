name: A check posts once, from the counter and from both kinds of file
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [93.97] } }
  - { on: 2026-03-10, pay: { amount: 93.97, number: 1041 } }
  - {
      on: 2026-03-11,
      pay: { amount: 93.97, number: 1041, received: 2026-03-10, by: payments_file },
    }
  - { on: 2026-03-12, pay: { amount: 93.97, number: 1041, received: 2026-03-10, by: billpay_file } }
  - { on: 2026-03-12, expect: { balance: 0.00 } }
