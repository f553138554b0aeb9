# An invented tariff whose price doubles above 10,000 gallons.
format: 1
name: Two Tier Water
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
        tiers: [{ up_to: 10000, price: 4.00 }, { price: 8.00 }]
