name: A removed meter's last reading that was typed too low is corrected, and billing resumes
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2025-12-01, last_reading: 95000 }
steps:
  - { on: 2026-01-01, read: 100000 }
  - { on: 2026-01-05, bill: yes, pay: 51.26 }
  - { on: 2026-01-15, swap: 100200 }
  - { on: 2026-01-16, correct_read: { date: 2026-01-15, reading: 12300 } }
  - { on: 2026-02-01, read: 2500 }
  - { on: 2026-02-05, bill: yes, expect: { bills: [51.26], exception: backward } }
  - { on: 2026-02-10, correct_read: { date: 2026-01-15, reading: 102300 } }
  - { on: 2026-02-11, bill: yes, expect: { usage: [5000, 4800], bills: [51.26, 50.65] } }
