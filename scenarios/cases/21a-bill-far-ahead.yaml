name: A run dated decades ahead is refused
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: { mail_on: 2062-02-05 }, refused: days, expect: { bills: [] } }
