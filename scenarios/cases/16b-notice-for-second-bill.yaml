name: Paying off one notice brings another for the bill that went late meanwhile
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [172.22] } }
  - { on: 2026-03-24, mail_notices: yes }
  - { on: 2026-04-01, read: 25000 }
  - { on: 2026-04-06, bill: yes }
  - { on: 2026-04-24, pay: 189.44 }
  - { on: 2026-04-27, expect: { notice: yes, past_due: 189.44, may_shut_off: no } }
