name: A check that came before the shutoff takes its fees off
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes }
  - { on: 2026-02-25, mail_notices: yes }
  - { on: 2026-03-17, shut_off: yes }
  - {
      on: 2026-03-18,
      pay: { amount: 98.97, received: 2026-03-05 },
      expect: { balance: 0.00, reconnect_due: yes },
    }
