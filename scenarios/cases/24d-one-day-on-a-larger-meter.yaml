name: The minimum is shared by days between two sizes, and no buy-in posts unasked
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-01-30, swap: { last_reading: 0, size: 2 } }
  - { on: 2026-01-31, read: 0 }
  # ($36 × 29 + $288) ÷ 30 = $44.40, and 0.5%.
  - { on: 2026-02-05, bill: yes, expect: { bills: [44.62], balance: 44.62 } }
