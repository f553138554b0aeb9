name: A home with no meter is billed for each cycle that has ended, and by days when it closes
tariff: example-city
account: { services: sewer garbage, meter_size: "", last_reading: "", last_read_date: 2026-04-23 }
steps:
  - { on: 2026-05-22, bill: yes, expect: { bills: [] } }
  - { on: 2026-07-01, bill: yes, expect: { bills: [56.00, 56.00] } }
  - { on: 2026-07-08, close: {} }
  # 15 days of 30: sewer 17.50, garbage 9.70 and tax 0.80.
  - { on: 2026-07-09, bill: yes, expect: { bills: [56.00, 56.00, 28.00] } }
