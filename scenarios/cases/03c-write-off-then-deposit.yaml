name: A returned deposit goes to a written-off debt first
tariff: richland
account:
  {
    meter_size: 5/8,
    last_read_date: 2026-01-01,
    last_reading: 0,
    balance: 200.00,
    deposit: 50.00,
    deposit_date: 2026-01-01,
  }
steps:
  - { on: 2026-01-05, write_off: yes, expect: { balance: 0.00, held: 50.00 } }
  - { on: 2026-01-10, close: 0 }
  # $21 × 9 ÷ 30 = $6.30, and 1%. The other $43.64 of the deposit is less than the $200.
  - {
      on: 2026-01-12,
      bill: yes,
      expect: { bills: [6.36], held: 0.00, balance: 0.00, refund_due: 0.00 },
    }
