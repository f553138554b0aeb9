format: 1
name: Monarch Utilities I L.P.
short_name: Monarch Utilities
ownership: investor
area:
  en: Plum Creek system in Buda, Hays County
  es: Sistema Plum Creek en Buda, condado de Hays
certificate: "12983"
address: 12535 Reed Rd., Sugar Land, TX 77478-2837
phone: (866) 654-7992

versions:
  - effective: 2021-01-01
    meter_sizes: [5/8, 3/4, 1, 1-1/2, 2, 3, 4, 6, 8]

    charges:
      - id: minimum
        kind: fixed
        role: minimum
        term: Monthly Minimum Charge
        section: "1.01"
        amount:
          by: meter_size
          values:
            5/8: 48.69
            3/4: 72.95
            1: 121.72
            1-1/2: 243.45
            2: 389.52
            3: 70.35 # as printed; see the note three_inch_minimum
            4: 1217.25
            6: 2525.67
            8: 3895.21
      - id: gallonage
        kind: tiered
        role: gallonage
        term: Gallonage Charge
        section: "1.01"
        tiers:
          - { up_to: 2000, price: 7.37 }
          - { up_to: 10000, price: 9.09 }
          - { up_to: 20000, price: 10.29 }
          - { price: 10.97 }
      - id: pass_through
        kind: per_unit
        role: pass_through
        term: Purchased Water Pass-through
        section: "1.01"
        price: 0.69
      - id: assessment
        kind: percent
        role: assessment
        term: Regulatory Assessment
        section: "1.01"
        percent: 1
        of: [minimum, gallonage, pass_through]
        unless: { class: [state_agency, wholesale, non_potable] }

    fees:
      - id: tap
        kind: tap
        term: Tap Fee
        section: "1.02"
        basis: fixed
        amount: 700.00
        when: { meter_size: [5/8] }
        quoted_for: [new_tap]
      - id: large_tap
        kind: tap
        term: Large Meter Tap Fee
        section: "1.02"
        basis: at_cost
        unless: { meter_size: [5/8] }
        quoted_for: [new_tap]
      - id: unique_costs
        kind: unique_costs
        term: Tap Fee (Unique costs)
        section: "1.02"
        basis: at_cost
        when: { unique_costs: [yes] }
        quoted_for: [new_tap]
      - id: deposit
        kind: deposit
        term: Customer Deposit
        section: "1.02"
        basis: fixed
        amount: 50.00
        refundable: yes
        when: { class: [residential] }
        quoted_for: [new_tap, existing_meter, transfer]
      - id: business_deposit
        kind: deposit
        term: Commercial and Non-Residential Deposit
        section: "1.02"
        basis: months_of_bills
        months: 2 # one sixth of a year
        refundable: yes
        unless: { class: [residential] }
        quoted_for: [new_tap, existing_meter, transfer]
      - id: transfer
        kind: transfer
        term: Transfer Fee
        section: "1.02"
        basis: fixed
        amount: 45.00
        quoted_for: [transfer]
      - id: reconnect_nonpayment
        kind: reconnect_nonpayment
        term: Reconnection Fee (a)
        section: "1.02"
        basis: fixed
        amount: 25.00
        at_shutoff: yes
      - id: reconnect_requested
        kind: reconnect_requested
        term: Reconnection Fee (b)
        section: "1.02"
        basis: fixed
        amount: 50.00
      - id: returned_payment
        kind: returned_payment
        term: Returned Check Charge
        section: "1.02"
        basis: fixed
        amount: 25.00
      - id: meter_test
        kind: meter_test
        term: Meter Test Fee
        section: "1.02"
        basis: capped
        amount: 25.00
        detail:
          en: Only for a second test within two years, and only if the meter proves accurate.
          es: Solo por una segunda prueba en dos años, y solo si el medidor resulta exacto.
      - id: meter_relocation
        kind: meter_relocation
        term: Meter Relocation Fee
        section: "1.02"
        basis: capped
        amount: 700.00 # the tap fee
        when: { meter_size: [5/8] }
      - id: large_meter_relocation
        kind: meter_relocation
        term: Meter Relocation Fee
        section: "1.02"
        basis: at_cost # as is the tap fee that caps it
        unless: { meter_size: [5/8] }
      - id: meter_conversion
        kind: meter_conversion
        term: Meter Conversion Fee
        section: "1.02"
        basis: at_cost
      - id: tampering
        kind: tampering
        term: Meter Tampering, Damage or Diversion Fee
        section: "1.02"
        basis: fixed
        amount: 100.00
      - id: reconnect_seasonal
        kind: reconnect_seasonal
        term: Seasonal Reconnection Fee
        section: "1.02"
        basis: minimum_per_month_away
        most_months: 6
        return_within_months: 12
      - id: supplemental
        kind: supplemental
        term: Supplemental Emergency Service Fee
        section: "1.02"
        basis: monthly_per_inch
        smallest_inches: 2
        unless: { class: [residential] }
        amount: 13.43

    clauses:
      - kind: temporary_rate
        term: Temporary Water Rate
        section: "1.02"
        recovered_share: 0.5
      - kind: pass_through_change
        term: Pass Through Clause, all water
        section: "1.02"
        line_loss_cap: 0.15
      - kind: partial_pass_through
        term: Pass Through Clause, portion of water
        section: "1.02"
      - kind: testing_surcharge
        term: Governmental Testing, Inspection and Costs Surcharge
        section: "1.02"
      - kind: franchise_pass_through
        term: Franchise Fee Pass Through Clause
        section: "1.02"
        cap_percent: 2

    policies:
      late_fee: { section: "1.02", percent: 10 }
      payment_methods:
        section: "1.01"
        accepted: [cash, check, money_order, card, bank_draft]
        small_coin_limit: 1.00
        paperless: yes
      deposit:
        section: 16 TAC §24.159
        waiver_age: 65
        debt_years: 2
        refund_after_bills: 18
      meter_test: { section: "1.02", free_every_years: 2 }

    notes:
      - id: three_inch_minimum
        section: "1.01"
        printed: $70.35 a month for a 3-inch meter, less than for a 3/4-inch one.
        billed: Nothing yet. 3-inch accounts are held until the figure is confirmed or corrected.
        why: 15 × $48.69 is $730.35, so a digit was probably lost.
        figure: charges.minimum.amount.values.3
        holds: { meter_size: [3] }
      - id: six_inch_minimum
        section: "1.01"
        printed: $2,525.67 a month for a 6-inch meter.
        billed: The printed figure.
        why: The other sizes follow their meter ratios, by which this one would be 50 × $48.69, or $2,434.50.
        figure: charges.minimum.amount.values.6
      - id: franchise_clause
        section: "1.02"
        printed: Franchise fees adjust the sewer gallonage charge.
        billed: They would adjust the water gallonage charge, by at most 2%.
        why: This tariff has no sewer charge.
      - id: seasonal_reconnection
        section: "1.02"
        printed: A $50 fee to reconnect at the customer's request, and a seasonal reconnection fee.
        billed: The seasonal fee in place of the $50.
        why: Both pay for the same reconnection.
      - id: missing_sections
        section: "2.0"
        printed: The contents list service rules and an extension policy, but the filed copy stops after the rates.
        billed: The Texas defaults for service rules, and main extensions at cost.
        why: Enter the missing sections if the utility has them.
