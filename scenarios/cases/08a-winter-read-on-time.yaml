name: A winter read on each 15th sets the average
tariff: stone-hedge
account: { meter_size: 5/8, last_read_date: 2025-11-15, last_reading: 0 }
steps:
  - { on: 2025-12-15, read: 4000, bill: yes }
  - { on: 2026-01-15, read: 8000, bill: yes }
  - { on: 2026-02-15, read: 12000, bill: yes }
  - { on: 2026-03-15, read: 16000, bill: yes }
  - { on: 2026-04-15, read: 41000, bill: yes }
  # Every month is $60.39 + 4 × $2.96, and 1%.
  - {
      on: 2026-04-15,
      expect:
        { usage: [4000, 4000, 4000, 4000, 25000], bills: [72.95, 72.95, 72.95, 72.95, 72.95] },
    }
