format: 1
name: Richland Hidden Springs, Ltd.
short_name: Richland Hidden Springs
ownership: investor
area:
  en: Hidden Springs Subdivision, Bexar County
  es: Fraccionamiento Hidden Springs, condado de Bexar
certificate: "12742"
address: 19210 Huebner Road, San Antonio, TX 78258
phone: (210) 490-9481

versions:
  - effective: 1995-07-07
    docket: "30276"
    meter_sizes: [5/8, 3/4, 1, 1-1/2, 2, 3, 4]

    charges:
      - id: minimum
        kind: fixed
        role: minimum
        term: Monthly Minimum Charge
        section: "1.01"
        amount:
          by: meter_size
          values: { 5/8: 21.00, 3/4: 21.00, 1: 31.55, 1-1/2: 57.70, 2: 89.20, 3: 162.75, 4: 267.80 }
      - id: gallonage
        kind: tiered
        role: gallonage
        term: Gallonage Charge
        section: "1.01"
        included: 3000
        tiers:
          - { price: 1.75 }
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
        amount: { by: meter_size, values: { 5/8: 500.00, 3/4: 500.00, 1: 515.00, 1-1/2: 560.00 } }
        when: { meter_size: &listed [5/8, 3/4, 1, 1-1/2] }
        quoted_for: [new_tap]
      - id: large_tap
        kind: tap
        term: Tap Fee
        section: "1.02"
        basis: at_cost
        unless: { meter_size: *listed }
        quoted_for: [new_tap]
      - id: meter_installation
        kind: meter_installation
        term: Meter Installation Fee
        section: "1.02"
        basis: capped
        amount: { by: meter_size, values: { 5/8: 100.00, 3/4: 100.00, 1: 115.00, 1-1/2: 225.00 } }
        when: { meter_size: *listed }
        quoted_for: [new_tap]
      - id: large_meter_installation
        kind: meter_installation
        term: Meter Installation Fee
        section: "1.02"
        basis: at_cost
        unless: { meter_size: *listed }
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
        term: Nonresidential deposit
        section: "2.04"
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
        amount: 25.00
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
        amount: 25.00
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
      - id: flow_restrictor
        kind: flow_restrictor
        term: Flow restricter
        section: "4.01"
        basis: capped
        amount: 50.00

    policies:
      late_fee: { section: "1.02", percent: 5 }
      due_date: { section: "2.06", days: 16 }
      new_service:
        section: "2.02"
        reconnect_working_days: 1
        tap_working_days: 5
        construction_days: 30
      refusal: { section: "2.03" }
      deposit: { section: "2.04", waiver_age: 65, debt_years: 2, refund_after_bills: 18 }
      disconnection: { section: "2.07", days_after_bill: 26, notice_days: 10 }
      payment_plan: { section: "2.07", must_offer: yes }
      reconnection: { section: "2.08", hours: 24 }
      outages: { section: "2.09", credit_after_hours: 24, report_after_hours: 4 }
      complaints: { section: "2.11", keep_years: 2 }
      meter_test: { section: "2.05", free_every_years: 2 }
      extension:
        section: "3.01"
        free_feet: 200
        developer_above_meters: 2
        developer_tax_gross_up: yes
      rationing:
        section: "4.01"
        mailed_notice_hours: 72
        delivered_notice_hours: 24
        regulator_copy_days: 10
        regulator_report_days: 30
        shutoff_days: 7

    rules:
      - topic: connecting
        section: "2.02"
        text:
          en: Each property needs its own signed application. You lay the pipe from the meter to your building, and may be asked to fit your own shutoff valve.
          es: Cada propiedad necesita su propia solicitud firmada. Usted instala la tubería del medidor a su edificio, y se le puede pedir una llave de paso propia.
      - topic: meters
        section: "2.05"
        text:
          en: The utility owns and maintains the meters. Each home or business has its own.
          es: Los medidores son del proveedor, que les da mantenimiento. Cada vivienda o negocio tiene el suyo.
      - topic: shutoff
        section: "2.07"
        text:
          en: State rules allow a shutoff without warning in a few cases, such as a danger to people.
          es: Las reglas estatales permiten un corte sin aviso en algunos casos, como un peligro para las personas.
      - topic: service
        section: "2.10"
        text:
          en: The system must be large enough to meet every reasonable need without a break.
          es: El sistema debe bastar para cubrir toda necesidad razonable sin interrupción.
      - topic: service
        section: "2.0"
        text:
          en: You can read the tariff and the state's rules at the office, and buy copies. Newer state rules win over the tariff.
          es: Puede leer la tarifa y las reglas estatales en la oficina, y comprar copias. Las reglas estatales más nuevas prevalecen sobre la tarifa.
      - topic: service
        section: "4.02"
        text:
          en: Rationing has three stages. The first limits outdoor watering to certain days or hours, the second allows only a hand-held hose, and the third bans outdoor use and may cap monthly use. You can ask for an exemption and appeal a refusal to the state.
          es: El racionamiento tiene tres etapas. La primera limita el riego a ciertos días u horas, la segunda solo permite una manguera de mano y la tercera prohíbe el uso exterior y puede limitar el consumo mensual. Puede pedir una exención y apelar una negativa ante el estado.

    notes:
      - id: included_gallons
        section: "1.01"
        printed: The 3,000 included gallons stand beside the smallest meter only.
        billed: Every meter size includes 3,000 gallons.
        why: Take off the $5.25 that those gallons cost and the minimums stand in the usual meter ratios of 1, 1.67, 3.33, 5.33, 10 and 16.67.
      - id: late_fee
        section: "1.02"
        printed: A late charge of $2.00 or 5%, with neither one chosen.
        billed: 5% of the unpaid charges.
        why: The choice is the utility's, and this file makes it.
      - id: smallest_tap
        section: "1.02"
        printed: Tap fees for 3/4, 1 and 1-1/2 inches only.
        billed: A 5/8 meter takes the 3/4-inch tap, and a larger tap is at cost.
        why: The fee's own description covers both of the small meters.
      - id: businesses_as_developers
        section: "3.20"
        printed: Commercial, industrial and wholesale customers count as developers.
        billed: Only where an extension is needed. Otherwise a business pays the listed tap fee.
        why: The sentence belongs to the extension policy.
