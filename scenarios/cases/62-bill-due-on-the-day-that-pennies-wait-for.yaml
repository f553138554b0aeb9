name: A bill that falls due on the day that some pennies were put off to is still charged
tariff: wimberley
account: { last_read_date: 2026-02-01, last_reading: 0, inside_city: no }
steps:
  - { on: 2026-02-02, save_card: good }
  - { on: 2026-03-01, read: 12500 }
  # Due March 23, so its last 2 cents wait 45 days, until May 7.
  - { on: 2026-03-05, bill: yes }
  - { on: 2026-03-10, pay: 93.95 }
  - { on: 2026-04-01, read: 25000 }
  # Due 16 days later, which is May 7.
  - { on: 2026-04-21, bill: yes }
  - { on: 2026-05-20, expect: { balance: 0.00, drafts: [93.99], late_fees: 0.00 } }
