# An invented tariff whose minimum is $1 a day.
format: 1
name: Daily Water
ownership: public
attributes:
  days: { label: { en: Days, es: Días }, values: [], follows: days }
versions:
  - effective: 2020-01-01
    meter_sizes: [5/8]
    charges:
      - id: water_base
        kind: fixed
        role: minimum
        service: water
        term: Base
        section: example
        amount: { formula: days * 1.00 }
      - id: water_use
        kind: tiered
        role: gallonage
        service: water
        term: Use
        section: example
        tiers: [{ price: 4.00 }]
