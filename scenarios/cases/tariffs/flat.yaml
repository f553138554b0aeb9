# An invented tariff with one price.
format: 1
name: Flat Water
ownership: public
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
        amount: 30.00
      - id: water_use
        kind: tiered
        role: gallonage
        service: water
        term: Use
        section: example
        tiers: [{ price: 4.00 }]
