name: A small correction leaves a broken plan broken
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 28000 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [219.09] } }
  - { on: 2026-03-10, plan: 6, expect: { plan: kept } }
  - { on: 2026-04-14, expect: { plan: broken, notice: yes } }
  - { on: 2026-04-15, correct_read: { date: 2026-03-01, reading: 27900 } }
  - { on: 2026-04-15, expect: { bills: [218.19], plan: broken, notice: yes } }
  - { on: 2026-05-15, expect: { plan: broken } }
