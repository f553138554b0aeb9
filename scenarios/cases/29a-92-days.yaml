name: 92 days are three bills
tariff: tariffs/two-tiers.yaml
account: { meter_size: 5/8, last_read_date: 2026-03-01, last_reading: 0 }
steps:
  - { on: 2026-06-01, read: 27000 }
  - {
      on: 2026-06-02,
      bill: yes,
      expect: { usage: [9000, 9000, 9000], bills: [66.00, 66.00, 66.00] },
    }
