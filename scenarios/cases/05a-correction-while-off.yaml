name: Moving 10 gallons between two paid bills leaves a later debt and its shutoff alone
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 6000 }
  - { on: 2026-02-05, bill: yes, pay: 104.97 }
  - { on: 2026-03-01, read: 12000 }
  - { on: 2026-03-05, bill: yes, pay: 104.97 }
  - { on: 2026-04-01, read: 18000 }
  - { on: 2026-04-06, bill: yes }
  - { on: 2026-04-23, mail_notices: yes }
  # The bill, 10% of it, and $25 to reconnect.
  - {
      on: 2026-05-06,
      shut_off: yes,
      expect:
        &off {
          balance: 140.47,
          past_due: 115.47,
          late_fees: 10.50,
          to_restore: 140.47,
          reconnect_due: no,
        },
    }
  - { on: 2026-05-07, correct_read: { date: 2026-02-01, reading: 6010 }, expect: *off }
  - { on: 2026-05-07, expect: { bills: [105.07, 104.87, 104.97] } }
  - { on: 2026-05-29, expect: { balance: 140.47, late_fees: 10.50, reconnect_due: no } }
