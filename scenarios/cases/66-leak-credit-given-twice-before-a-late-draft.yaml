name: A leak credit that is reversed and given again does not send a late draft to the next bill
tariff: wimberley
account: { last_read_date: 2026-08-01, last_reading: 0, inside_city: no }
steps:
  - { on: 2026-08-02, autopay: yes }
  - { on: 2026-09-01, read: 28000 }
  - { on: 2026-09-05, daily: no }
  - { on: 2026-09-06, bill: yes }
  - { on: 2026-09-23, leak_credit: { normal_usage: 12500, percent: 100 } }
  - { on: 2026-09-23, reverse: leak_adjustment }
  - { on: 2026-09-23, leak_credit: { normal_usage: 12500, percent: 100, exception: yes } }
  - { on: 2026-09-25, daily: yes }
  - { on: 2026-10-01, read: 40500 }
  - { on: 2026-10-04, bill: yes }
  # Both months come to 12,500 gallons, which is $93.97.
  - { on: 2026-10-06, expect: { drafts: [93.97], balance: 93.97, past_due: 0.00, notice: no } }
