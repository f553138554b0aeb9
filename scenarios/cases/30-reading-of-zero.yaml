name: A reading of 0 is a missed read
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 967000, dials: 6 }
steps:
  - { on: 2026-02-01, read: 972000 }
  - { on: 2026-02-05, bill: yes, pay: 51.26 }
  - { on: 2026-03-01, read: 0 }
  - { on: 2026-03-05, bill: yes, expect: { usage: [5000], exception: missing } }
  - { on: 2026-04-01, read: 982000 }
  - {
      on: 2026-04-06,
      bill: yes,
      expect: { usage: [5000, 5000, 5000], bills: [51.26, 51.26, 51.26] },
    }
