name: Wimberley's late fee counts a levy that the bill showed
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-02-20, fee: { id: board_assessment, amount: 500.00 } }
  - { on: 2026-03-01, read: 5000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [51.26] } }
  - { on: 2026-03-24, expect: { late_fees: 27.56, balance: 578.82 } }
