format: 1
name: Trinity SO PTN, LP
short_name: Trinity Spring Oaks
ownership: investor
area:
  en: Trinity Spring Oaks Mobile Home Park, Harris County
  es: Parque de casas móviles Trinity Spring Oaks, condado de Harris
certificate: "13240"
address: 4783 County Road 302, Navasota, TX 77358
phone: (713) 446-9886

versions:
  - effective: 2019-04-01
    docket: "49468"
    meter_sizes: [5/8, 3/4, 1, 1-1/2, 2, 3, 4]

    charges:
      - id: minimum
        kind: fixed
        role: minimum
        term: Monthly Minimum Charge
        section: "1.01"
        amount:
          by: meter_size
          values:
            { 5/8: 20.00, 3/4: 20.00, 1: 50.00, 1-1/2: 100.00, 2: 160.00, 3: 300.00, 4: 500.00 }
      - id: gallonage
        kind: tiered
        role: gallonage
        term: Gallonage Charge
        section: "1.01"
        tiers:
          - { price: 2.00 }
      - id: pass_through
        kind: per_unit
        role: pass_through
        label: { en: Regional water authority fee, es: Cargo de la autoridad regional del agua }
        term: North Harris County Regional Water Authority Fee
        section: "1.01"
        price: 4.28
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
        amount: 650.00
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
        amount: 35.00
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
        amount: 30.00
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
        basis: at_cost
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

    clauses:
      - kind: temporary_rate
        term: Temporary Water Rate
        section: "1.02"
        recovered_share: 0.5
      - kind: pass_through_rate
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

    policies:
      late_fee: { section: "1.02", percent: 10 }
      payment_methods:
        section: "1.01"
        accepted: [check, money_order, card]
        small_coin_limit: 1.00
        paperless: yes
      deposit:
        section: 16 TAC §24.159
        waiver_age: 65
        debt_years: 2
        refund_after_bills: 18
      meter_test: { section: "1.02", free_every_years: 2 }

    notes:
      - id: pass_through_line
        section: "1.01"
        printed: A $4.28 pass-through applied to the gallonage charge.
        billed: Its own line on every gallon, with the state fee on top.
        why: Residents can then see which part of the bill goes to the water authority.
      - id: pass_through_formula
        section: "1.02"
        printed: R = G ÷ (1 − L), followed by a definition of B.
        billed: The formula as printed.
        why: B appears nowhere in it.
      - id: supplemental_rate
        section: "1.02"
        printed: A supplemental emergency service fee with no rate.
        billed: Nothing, until a monthly rate per inch is entered here.
        why: Only an approved rate may be charged.
        figure: fees.supplemental.amount
      - id: cash
        section: "1.01"
        printed: Cash is not ticked, yet receipts for cash and a limit on coins are described.
        billed: Cash and bank drafts are not offered.
        why: The ticks are the utility's choice; the rest is the form's standard text.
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
