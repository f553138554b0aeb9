# A worked example that the utility publishes, not its current tariff.
# https://heathtx.com/residential-winter-sewer-averaging-method-explained
format: 1
name: Heath
ownership: public
versions:
  - effective: 2016-01-01
    meter_sizes: [5/8]
    winter_average:
      section: example
      months: [11, 12, 1, 2]
      drop_highest: 1
      applies_from: 3
      without_history: 7000
    charges:
      - {
          id: base,
          kind: fixed,
          role: minimum,
          service: sewer,
          term: Base,
          section: example,
          amount: 51.52,
        }
      - id: use
        kind: tiered
        role: gallonage
        service: sewer
        term: Use
        section: example
        tiers:
          - { price: 5.47 }
