name: When water and sewer stop together, every gallon is billed for both
tariff: example-city
account: { last_read_date: 2026-04-01, class: commercial }
steps:
  - { on: 2026-04-16, change_service: { services: garbage } }
  # Water 17.50 + 29.05, sewer 9.00 + 31.95 and garbage 21.00.
  - { on: 2026-05-01, read: 9000, bill: yes, expect: { bills: [108.50] } }
