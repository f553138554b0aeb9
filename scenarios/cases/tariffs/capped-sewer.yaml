# Figures from McKinney's residential rates, with the cap on sewer as a free last tier.
format: 1
name: Capped Sewer City
ownership: public
texas: no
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
        amount: 18.70
      - id: water_use
        kind: tiered
        role: gallonage
        service: water
        term: Use
        section: example
        tiers: [{ price: 4.70 }]
      - id: sewer_base
        kind: fixed
        role: minimum
        service: sewer
        term: Base
        section: example
        amount: 24.55
      - id: sewer_use
        kind: tiered
        role: gallonage
        service: sewer
        term: Use
        section: example
        tiers: [{ up_to: 8000, price: 6.85 }, { price: 0 }]
