# A worked example that the utility publishes, not its current tariff.
# http://cbbwater.com/rates-and-policies
format: 1
name: CBB Water
ownership: public
versions:
  - effective: 2016-01-01
    meter_sizes: [5/8]
    rounding: { method: round_up, step: 1000, section: example }
    charges:
      - {
          id: base,
          kind: fixed,
          role: minimum,
          service: water,
          term: Base,
          section: example,
          amount: 23.00,
        }
      - id: use
        kind: tiered
        role: gallonage
        service: water
        term: Use
        section: example
        included: 2000
        tiers:
          - { up_to: 5000, price: 6.80 }
          - { price: 7.50 }
