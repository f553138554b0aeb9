name: More deducted than used is held until the read is fixed
tariff: example-city
account: { meter: A1, last_read_date: 2026-05-23 }
steps:
  - { on: 2026-05-23, add_meter: { serial: pool, use: deduct } }
  - { on: 2026-06-23, read: { reading: 3000, pool: 4000 } }
  - { on: 2026-07-01, bill: yes, expect: { bills: [], exception: over_deducted } }
  - { on: 2026-07-01, correct_read: { serial: pool, date: 2026-06-23, reading: 1000 } }
  # Water 28.50 + 4.15, the meter 4.00, sewer 18.00 + 6.10 on 2,000 gallons, garbage 21.00.
  - { on: 2026-07-01, bill: yes, expect: { bills: [81.75], usage: [3000] } }
