name: The reconnection fee is posted at shutoff and must be paid too
tariff: stone-hedge
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 4000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [72.95] } }
  - { on: 2026-03-24, mail_notices: yes }
  - { on: 2026-04-06, shut_off: yes }
  # $72.95, a late fee of $7.30, and $25.
  - { on: 2026-04-06, expect: { balance: 105.25, to_restore: 105.25 } }
  - { on: 2026-04-07, pay: 80.25, expect: { to_restore: 25.00, reconnect_due: no } }
  - { on: 2026-04-08, pay: 25.00, expect: { reconnect_due: yes } }
  - { on: 2026-04-08, reconnect: yes, expect: { balance: 0.00, reconnect_due: no } }
