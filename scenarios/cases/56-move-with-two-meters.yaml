name: A move needs every meter's reading, and the next customer starts without the discount
tariff: example-city
account: { meter: A1, senior: yes, carts: 2, last_read_date: 2026-05-23 }
steps:
  - { on: 2026-05-23, add_meter: { serial: yard, use: irrigation } }
  - { on: 2026-06-23, move_in: 6000, refused: Irrigation meter yard }
  - { on: 2026-06-23, move_in: { reading: 6000, yard: 1000 } }
  - { on: 2026-07-23, read: { reading: 12000, yard: 4000 } }
  # As the first case's 128.00, with a second cart and its tax.
  - { on: 2026-08-03, bill: yes, expect: { bills: [149.00], usage: [9000] } }
