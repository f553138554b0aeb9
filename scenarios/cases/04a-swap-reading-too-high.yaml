name: A removed meter's last reading that was typed too high is corrected
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 100000 }
steps:
  - { on: 2026-01-15, swap: 120300 }
  - { on: 2026-02-01, read: 2500 }
  - { on: 2026-02-05, bill: yes, expect: { bills: [172.06] } }
  - { on: 2026-02-10, correct_read: { date: 2026-01-15, reading: 102300 } }
  - { on: 2026-02-10, expect: { usage: [4800], bills: [50.65], balance: 50.65 } }
