name: A home's deposit stops at $50
tariff: richland
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-05, fee: deposit, pay: 50.00 }
  - { on: 2026-01-06, fee: deposit, refused: already held, expect: { held: 50.00, balance: 0.00 } }
