name: A second cart that is entered late corrects the bill from its day, and can be undone
tariff: example-city
account: { last_read_date: 2026-05-23 }
steps:
  - { on: 2026-06-23, read: 6000 }
  - { on: 2026-07-01, bill: yes, expect: { bills: [99.35] } }
  # One cart for 21 of 31 days is 13.14, two for 10 days are 12.52, and their tax is 2.12.
  - { on: 2026-07-02, change_service: { from: 2026-06-13, carts: 2 }, expect: { bills: [106.13] } }
  - { on: 2026-07-03, undo_change: 2026-06-13, expect: { bills: [99.35], balance: 99.35 } }
