name: Paying for the damage is enough to reconnect while a bill is not yet due
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-02-01, last_reading: 0 }
steps:
  - { on: 2026-03-01, read: 12500 }
  - { on: 2026-03-05, bill: yes, expect: { bills: [93.97] } }
  - { on: 2026-03-09, shut_off: tampering, fee: { id: equipment_damage, amount: 200.00 } }
  - { on: 2026-03-10, reconnect: yes, refused: damaged equipment }
  - { on: 2026-03-11, pay: 200.00 }
  # The bill, and $50 to reconnect.
  - { on: 2026-03-11, reconnect: yes, expect: { balance: 143.97 } }
