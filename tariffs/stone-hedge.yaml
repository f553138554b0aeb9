format: 1
name: Stone Hedge Utility Company, Inc.
short_name: Stone Hedge Utility
ownership: investor
area:
  en: Stone Hedge Estates, Montgomery County
  es: Stone Hedge Estates, condado de Montgomery
certificate: "20754"
address: P.O. Box 426, Spring, TX 77383-0426
phone: (281) 444-7747

versions:
  - effective: 2008-09-01
    docket: 36105-G
    meter_sizes: [5/8, 3/4, 1, 1-1/2, 2, 3]

    winter_average:
      section: "2.05"
      months: [12, 1, 2]
      applies_from: 3
      without_history: actual

    charges:
      - id: minimum
        kind: fixed
        role: minimum
        service: sewer
        term: Monthly Minimum Charge
        section: "1.01"
        amount:
          by: meter_size
          values: { 5/8: 60.39, 3/4: 60.39, 1: 150.98, 1-1/2: 301.95, 2: 483.12, 3: 905.85 }
      - id: gallonage
        kind: tiered
        role: gallonage
        service: sewer
        term: Gallonage Charge
        section: "1.01"
        tiers:
          - { price: 2.96 }
      - id: assessment
        kind: percent
        role: assessment
        term: Regulatory Assessment
        section: "1.01"
        percent: 1
        of: [minimum, gallonage]
        unless: { class: [state_agency, wholesale, non_potable] }

    fees:
      - id: tap
        kind: tap
        term: Tap Fee
        section: "1.02"
        basis: fixed
        amount: 600.00
        when: { meter_size: [5/8, 3/4] }
        quoted_for: [new_tap]
      - id: large_tap
        kind: tap
        term: Tap Fee (Large meter)
        section: "1.02"
        basis: at_cost
        unless: { meter_size: [5/8, 3/4] }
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
        term: Commercial & Non-Residential Deposit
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
        amount: 25.00

    clauses:
      - kind: testing_surcharge
        term: Governmental Testing, Inspection and Costs Surcharge
        section: "1.02"

    policies:
      late_fee: { section: "1.02", percent: 10 }
      payment_methods:
        section: "1.01"
        accepted: [cash, check, money_order]
        small_coin_limit: 1.00
      due_date: { section: "2.06", days: 16 }
      new_service:
        section: "2.02"
        reconnect_working_days: 1
        tap_working_days: 5
        construction_days: 30
      refusal: { section: "2.03" }
      deposit: { section: "2.04", waiver_age: 65, debt_years: 2, refund_after_bills: 18 }
      disconnection: { section: "2.07", days_after_bill: 26, notice_days: 10 }
      payment_plan: { section: "2.07", must_offer: no }
      reconnection: { section: "2.08", hours: 24 }
      outages: { section: "2.09", credit_after_hours: 24, report_after_hours: 4 }
      complaints: { section: "2.11", keep_years: 2 }
      extension: { section: "3.01", free_feet: 200, developer_above_meters: 2 }

    rules:
      - topic: connecting
        section: "2.02"
        text:
          en: Each property needs its own signed application. You lay the pipe from the connection to your building.
          es: Cada propiedad necesita su propia solicitud firmada. Usted instala la tubería de la conexión a su edificio.
      - topic: meters
        section: "2.05"
        text:
          en: Sewage is not metered, so your water meter stands in for it. Each home or business has its own connection.
          es: Las aguas residuales no se miden; se usa su medidor de agua. Cada vivienda o negocio tiene su propia conexión.
      - topic: shutoff
        section: "2.07"
        text:
          en: State rules allow a shutoff without warning in a few cases, such as a danger to people.
          es: Las reglas estatales permiten un corte sin aviso en algunos casos, como un peligro para las personas.
      - topic: service
        section: "2.10"
        text:
          en: The plant and its lines must handle every reasonable need, and treat sewage to the standard of the state's permit.
          es: La planta y sus líneas deben cubrir toda necesidad razonable y tratar las aguas según el permiso estatal.
      - topic: service
        section: "2.01"
        text:
          en: You can read the tariff and the state's rules at the office, and buy copies. Newer state rules win over the tariff.
          es: Puede leer la tarifa y las reglas estatales en la oficina, y comprar copias. Las reglas estatales más nuevas prevalecen sobre la tarifa.

    notes:
      - id: late_fee
        section: "2.06"
        printed: $2.00 or 5% in the 1991 rules, and 10% on the 2008 rate page.
        billed: 10% of the unpaid charges.
        why: The later page overrides the earlier rule.
      - id: winter_average
        section: "2.05"
        printed: Winter averaging is allowed where the sewer is run together with a water utility. No months are named.
        billed: The average of December to February, applied from March, or actual use where there is no such history.
        why: The sewer is assumed to be run that way, with reads from the water provider's meter.
      - id: businesses_as_developers
        section: "3.20"
        printed: Commercial, industrial and wholesale customers count as developers.
        billed: Only where an extension is needed. Otherwise a business pays the listed tap fee.
        why: The sentence belongs to the extension policy.
