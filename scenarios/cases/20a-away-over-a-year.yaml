name: After 394 days away the restart costs the ordinary $50
tariff: monarch
account: { meter_size: 5/8, last_read_date: 2025-01-01, last_reading: 0 }
steps:
  - { on: 2025-02-01, stop_for_season: 0 }
  # $48.69, and 1%.
  - { on: 2025-02-05, bill: yes, pay: 49.18, expect: { balance: 0.00 } }
  - { on: 2026-03-02, restart: yes, expect: { balance: 50.00 } }
