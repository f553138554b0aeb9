name: A missed December read keeps the winter average
tariff: stone-hedge
account: { meter_size: 5/8, last_read_date: 2025-11-01, last_reading: 0 }
steps:
  - { on: 2026-01-01, read: 8000, bill: yes }
  - { on: 2026-02-01, read: 12000, bill: yes }
  - { on: 2026-03-01, read: 16000, bill: yes }
  - { on: 2026-04-01, read: 41000, bill: yes }
  # Every month is $60.39 + 4 × $2.96, and 1%.
  - {
      on: 2026-04-01,
      expect:
        { usage: [4000, 4000, 4000, 4000, 25000], bills: [72.95, 72.95, 72.95, 72.95, 72.95] },
    }
