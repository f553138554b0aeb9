name: An opening balance waits for a live, mailed bill before it is past due
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0, balance: 500.00 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: unmailed }
  - { on: 2026-03-05, cancel_bill: yes, mail_bills: yes }
  - {
      on: 2026-03-24,
      mail_notices: yes,
      expect: { bills: [], balance: 500.00, past_due: 0.00, notice: no },
    }
  - { on: 2026-04-06, expect: { past_due: 0.00, late_fees: 0.00, may_shut_off: no } }
  - { on: 2026-04-06, bill: yes }
  - { on: 2026-04-22, expect: { balance: 593.97, past_due: 0.00 } }
  - { on: 2026-04-23, expect: { notice: yes } }
