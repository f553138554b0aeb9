name: A credit that is reversed after autopay drew the rest is due with the next bill
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-02, autopay: yes }
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes, credit: 50.00 }
  - { on: 2026-02-26, reverse: adjustment, expect: { drafts: [43.97], balance: 50.00 } }
  - { on: 2026-02-28, expect: { past_due: 0.00, late_fees: 0.00, notice: no } }
