name: A small correction neither refunds 18 late fees nor earns the deposit
tariff: monarch
account:
  {
    meter_size: 5/8,
    last_read_date: 2025-01-01,
    last_reading: 0,
    deposit: 50.00,
    deposit_date: 2025-01-01,
  }
steps:
  # Each bill is $104.97, and is paid after its due date with 10% more.
  - { on: 2025-02-01, read: 6000, bill: yes }
  - { on: 2025-02-25, pay: 115.47 }
  - { on: 2025-03-01, read: 12000, bill: yes }
  - { on: 2025-03-25, pay: 115.47 }
  - { on: 2025-04-01, read: 18000, bill: yes }
  - { on: 2025-04-25, pay: 115.47 }
  - { on: 2025-05-01, read: 24000, bill: yes }
  - { on: 2025-05-25, pay: 115.47 }
  - { on: 2025-06-01, read: 30000, bill: yes }
  - { on: 2025-06-25, pay: 115.47 }
  - { on: 2025-07-01, read: 36000, bill: yes }
  - { on: 2025-07-25, pay: 115.47 }
  - { on: 2025-08-01, read: 42000, bill: yes }
  - { on: 2025-08-25, pay: 115.47 }
  - { on: 2025-09-01, read: 48000, bill: yes }
  - { on: 2025-09-25, pay: 115.47 }
  - { on: 2025-10-01, read: 54000, bill: yes }
  - { on: 2025-10-25, pay: 115.47 }
  - { on: 2025-11-01, read: 60000, bill: yes }
  - { on: 2025-11-25, pay: 115.47 }
  - { on: 2025-12-01, read: 66000, bill: yes }
  - { on: 2025-12-25, pay: 115.47 }
  - { on: 2026-01-01, read: 72000, bill: yes }
  - { on: 2026-01-25, pay: 115.47 }
  - { on: 2026-02-01, read: 78000, bill: yes }
  - { on: 2026-02-25, pay: 115.47 }
  - { on: 2026-03-01, read: 84000, bill: yes }
  - { on: 2026-03-25, pay: 115.47 }
  - { on: 2026-04-01, read: 90000, bill: yes }
  - { on: 2026-04-25, pay: 115.47 }
  - { on: 2026-05-01, read: 96000, bill: yes }
  - { on: 2026-05-25, pay: 115.47 }
  - { on: 2026-06-01, read: 102000, bill: yes }
  - { on: 2026-06-25, pay: 115.47 }
  - { on: 2026-07-01, read: 108000, bill: yes }
  - { on: 2026-07-25, pay: 115.47 }
  - { on: 2026-07-26, expect: &before { balance: 0.00, late_fees: 189.00, held: 50.00 } }
  - { on: 2026-07-27, correct_read: { date: 2025-09-01, reading: 48010 }, expect: *before }
  - { on: 2026-08-20, expect: *before }
