name: A payment dated ten years before the account is refused
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [93.97] } }
  - {
      on: 2026-03-26,
      pay: { amount: 93.97, received: 2016-03-26, by: counter },
      refused: Check the year,
    }
  - {
      on: 2026-03-26,
      pay: { amount: 93.97, received: 2016-03-26, by: payments_file },
      refused: Check the year,
    }
  - {
      on: 2026-03-26,
      pay: { amount: 93.97, received: 2016-03-26, by: billpay_file },
      refused: Check the year,
    }
  - { on: 2026-03-26, expect: { balance: 98.97, late_fees: 5.00 } }
