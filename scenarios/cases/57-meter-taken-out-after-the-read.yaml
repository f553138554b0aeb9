name: A meter that is taken out three days after the route's read is on that bill
tariff: example-city
account: { last_read_date: 2026-04-01 }
steps:
  - { on: 2026-04-01, add_meter: { serial: yard, use: irrigation } }
  - { on: 2026-05-01, read: 6000 }
  - { on: 2026-05-04, remove_meter: { serial: yard, reading: 3000 } }
  - { on: 2026-05-04, bill: yes, expect: { bills: [128.00] } }
  - { on: 2026-06-01, read: 12000, bill: yes, expect: { bills: [128.00, 99.35] } }
