name: The customer has the whole of a notice's last day
tariff: richland
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 3000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [21.21] } }
  - { on: 2026-03-24, mail_notices: yes, expect: { pay_by: 2026-04-03, shutoff_from: 2026-04-06 } }
  - { on: 2026-04-02, expect: { may_shut_off: no } }
  - { on: 2026-04-03, expect: { may_shut_off: no } }
  - { on: 2026-04-06, expect: { may_shut_off: yes } }
