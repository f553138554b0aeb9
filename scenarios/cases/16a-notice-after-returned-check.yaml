name: A notice comes back when the check that lifted it is returned
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [172.22] } }
  - { on: 2026-03-24, mail_notices: yes, expect: { notice: yes, past_due: 189.44 } }
  - { on: 2026-03-26, pay: 189.44, expect: { notice: no } }
  - { on: 2026-03-30, return_payment: 2026-03-26 }
  # The $25 for the returned check is on no bill yet.
  - { on: 2026-03-31, expect: { notice: yes, past_due: 189.44, balance: 214.44, may_shut_off: no } }
