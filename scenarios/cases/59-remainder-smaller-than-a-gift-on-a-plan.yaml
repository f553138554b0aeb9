name: On a plan, a remainder that is no more than the gift is paid in its turn
tariff: example-city
account:
  {
    last_read_date: 2026-01-01,
    last_reading: 1000,
    reading_day: 1,
    balance: 0.00,
    deposit: 50.00,
    deposit_date: 2026-01-01,
    donates: yes,
    senior: yes,
  }
steps:
  - { on: 2026-01-02, deposit_rate: { year: 2026, percent: 4 } }
  - { on: 2026-01-05, bill: yes }
  - { on: 2026-02-01, read: 2135 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-02-08, plan: 3 }
  - { on: 2026-02-17, pay: { amount: 67.96, by: bank } }
  - { on: 2026-03-01, read: 8177 }
  - { on: 2026-03-02, bill: { mail_on: 2026-03-08 } }
  - { on: 2026-03-06, plan: 3 }
  - { on: 2026-03-09, pay: { number: 19, amount: 32.17, received: 2026-03-09, by: payments_file } }
  - { on: 2026-03-09, return_deposit: yes }
  - { on: 2026-03-15, correct_read: { date: 2026-02-01, reading: 7487 } }
  - { on: 2026-04-01, estimate: 4307 }
  - { on: 2026-04-03, bill: yes }
  - { on: 2026-04-15, pay: { number: 31, amount: 37.33, received: 2026-04-15, by: billpay_file } }
  - { on: 2026-04-28, pay: { number: 36, amount: 32.18, received: 2026-04-28, by: payments_file } }
  - { on: 2026-05-01, read: 11733 }
  - { on: 2026-05-07, bill: { mail_on: 2026-05-11 } }
  - { on: 2026-06-01, read: 16338 }
  - { on: 2026-06-07, bill: { mail_on: 2026-06-13 } }
  - { on: 2026-06-08, pay: { number: 47, amount: 14.88, received: 2026-06-08, by: counter } }
  - { on: 2026-06-09, expect: { past_due: 0.00, notice: no } }
