name: The last cents of an installment wait for the next one, and break no plan
tariff: wimberley
account: { last_read_date: 2026-02-01, last_reading: 0, inside_city: no }
steps:
  - { on: 2026-02-02, save_card: good }
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes }
  # $93.97 in three installments of about $31.32.
  - { on: 2026-03-09, plan: 3 }
  - { on: 2026-03-10, pay: 31.00 }
  - { on: 2026-04-20, expect: { plan: kept, drafts: [] } }
  - { on: 2026-06-20, expect: { plan: complete, balance: 0.00, late_fees: 0.00 } }
