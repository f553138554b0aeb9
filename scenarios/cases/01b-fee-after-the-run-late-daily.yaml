name: A fee posted between a run and its mailing does not make the paid bill late, though daily runs late
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-02, bill: { mail_on: 2026-03-05 } }
  - { on: 2026-03-03, fee: service_call }
  - { on: 2026-03-10, pay: 93.97 }
  - { on: 2026-03-11, daily: no }
  - {
      on: 2026-03-24,
      daily: yes,
      expect: { balance: 75.00, past_due: 0.00, late_fees: 0.00, notice: no },
    }
  - { on: 2026-04-06, mail_notices: yes, expect: { late_fees: 0.00, notice: no, may_shut_off: no } }
