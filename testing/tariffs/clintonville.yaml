# A worked example that the utility publishes, not its current tariff.
# https://clintonvillewi.hosted.civiclive.com/government/departments/clintonville_utilities/billing_information/wastewater_calculation
format: 1
name: Clintonville
ownership: public
versions:
  - effective: 2016-01-01
    meter_sizes: [5/8]
    rounding: { method: truncate_reads, step: 1000, section: example }
    charges:
      - {
          id: base,
          kind: fixed,
          role: minimum,
          service: sewer,
          term: Base,
          section: example,
          amount: 17.00,
        }
      - id: use
        kind: tiered
        role: gallonage
        service: sewer
        term: Use
        section: example
        tiers:
          - { price: 7.25 }
