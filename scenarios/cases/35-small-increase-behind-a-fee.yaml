name: An unpaid late fee does not make a small correction late
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes }
  # 100 gallons more are $0.70, and the 0.5% stays $0.47.
  - { on: 2026-03-02, correct_read: { date: 2026-02-01, reading: 12600 } }
  - { on: 2026-03-04, pay: 94.67 }
  - { on: 2026-03-25, expect: { balance: 5.00, late_fees: 5.00 } }
