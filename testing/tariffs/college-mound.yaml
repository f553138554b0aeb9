# A worked example that the utility publishes, not its current tariff.
# https://collegemoundwater.com/rates-and-policies
format: 1
name: College Mound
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
          amount: 34.00,
        }
      - id: use
        kind: tiered
        role: gallonage
        service: water
        term: Use
        section: example
        tiers:
          - { up_to: 3000, price: 9.00 }
          - { up_to: 5000, price: 11.75 }
          - { up_to: 7000, price: 12.75 }
          - { up_to: 10000, price: 13.75 }
          - { price: 14.75 }
