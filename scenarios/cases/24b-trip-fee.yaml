name: Wimberley charges for the trip to disconnect
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [93.97] } }
  - { on: 2026-03-24, mail_notices: yes }
  - { on: 2026-04-06, shut_off: yes }
  # $93.97, a late fee of $5, and $50.
  - { on: 2026-04-06, expect: { balance: 148.97 } }
