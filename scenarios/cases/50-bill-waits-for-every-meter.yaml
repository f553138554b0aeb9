name: A bill waits for its irrigation meter, and a correction of that meter changes only its water
tariff: example-city
account: { meter: A1, last_read_date: 2026-05-23 }
steps:
  - { on: 2026-05-23, add_meter: { serial: yard, use: irrigation } }
  - { on: 2026-06-23, read: 6000, bill: yes, expect: { bills: [], exception: missing } }
  # Water 28.50 + 16.60, irrigation 12.00 + 16.65, sewer 18.00 + 15.25, garbage 19.40 + 1.60.
  - { on: 2026-06-26, read: { yard: 3000 } }
  - { on: 2026-07-01, bill: yes, expect: { bills: [128.00], usage: [9000] } }
  - { on: 2026-07-02, correct_read: { serial: yard, date: 2026-06-26, reading: 2000 } }
  - { on: 2026-07-02, expect: { bills: [122.45], balance: 122.45 } }
