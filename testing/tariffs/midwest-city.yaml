# A worked example that the utility publishes, not its current tariff.
# https://www.midwestcityok.org/205/Other-General-Information
format: 1
name: Midwest City
ownership: public
versions:
  - effective: 2016-01-01
    meter_sizes: [5/8]
    winter_average: { section: example, months: [11, 12, 1, 2], applies_from: 7 }
    charges:
      - {
          id: base,
          kind: fixed,
          role: minimum,
          service: sewer,
          term: Base,
          section: example,
          amount: 7.76,
        }
      - id: use
        kind: tiered
        role: gallonage
        service: sewer
        term: Use
        section: example
        included: 2000
        tiers:
          - { price: 3.38 }
      - id: plant
        kind: per_unit
        role: surcharge
        service: sewer
        label: { en: Plant fee }
        term: Plant fee
        section: example
        price: 0.90
