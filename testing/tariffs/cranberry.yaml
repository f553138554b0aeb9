# A worked example that the utility publishes, not its current tariff.
# http://cranberrytownship.org/2540/Reading-Your-Updated-Water-Bill
format: 1
name: Cranberry Township
ownership: public
versions:
  - effective: 2016-01-01
    meter_sizes: [5/8]
    charges:
      - {
          id: base,
          kind: fixed,
          role: minimum,
          service: water,
          term: Base,
          section: example,
          amount: 6.00,
        }
      - id: use
        kind: tiered
        role: gallonage
        service: water
        term: Use
        section: example
        tiers:
          - { price: 6.46 }
