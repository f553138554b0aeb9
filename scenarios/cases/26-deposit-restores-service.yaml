name: A deposit that clears the debt starts reconnection
tariff: monarch
account:
  {
    meter_size: 5/8,
    last_read_date: 2026-02-01,
    last_reading: 0,
    class: commercial,
    deposit: 200.00,
    deposit_date: 2026-02-01,
  }
steps:
  - { on: 2026-03-01, read: 1000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [57.32] } }
  - { on: 2026-03-24, mail_notices: yes }
  - { on: 2026-04-06, shut_off: yes }
  - { on: 2026-04-06, expect: { past_due: 63.05, reconnect_due: no } }
  # $63.05 and the $25 to reconnect, less $200. No rate of interest has been entered.
  - { on: 2026-04-07, return_deposit: yes, expect: { balance: -111.95, reconnect_due: yes } }
