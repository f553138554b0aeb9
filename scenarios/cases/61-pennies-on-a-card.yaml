name: A sum too small for a card waits for the next charge, however late that bill is
tariff: wimberley
account: { last_read_date: 2026-02-01, last_reading: 0, inside_city: no }
steps:
  - { on: 2026-02-02, save_card: good }
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes }
  - { on: 2026-03-10, pay: 93.95 }
  - { on: 2026-06-01, expect: { balance: 0.02, drafts: [] } }
