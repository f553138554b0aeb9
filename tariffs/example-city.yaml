# An invented city, for the demo and as a start for a real one. Its prices are nobody's.
format: 1
name: City of Example Utilities
short_name: City of Example
ownership: public
area:
  en: An invented city
  es: Una ciudad inventada
address: 100 Main Street, Example, TX 79999
phone: (806) 555-0100
classes: [residential, commercial]

attributes:
  outside_city:
    label: { en: Outside the city limits, es: Fuera de los límites de la ciudad }
    default: no
  senior: { label: { en: Aged 65 or older, es: Tiene 65 años o más }, default: no }
  donates:
    label: { en: Gives to the fire department, es: Dona al cuerpo de bomberos }
    default: no
  units: { label: { en: Dwellings, es: Viviendas }, values: [], default: 1 }
  carts: { label: { en: Garbage carts, es: Botes de basura }, values: [], default: 1 }

versions:
  - effective: 2020-10-01
    meter_sizes: [5/8, 1, 2]

    winter_average:
      section: 13-41
      when: { class: [residential] }
      months: [12, 1, 2]
      applies_from: 3
      as_cap: yes
      without_history: 5000

    charges:
      - id: minimum
        kind: per_item
        role: minimum
        term: Water Base Rate, Residential
        section: 13-31
        count: units
        price: { by: outside_city, values: { no: 28.50, yes: 42.75 } }
        when: { class: [residential] }
      - id: business_minimum
        kind: fixed
        role: minimum
        term: Water Base Rate, Commercial
        section: 13-31
        amount: { by: meter_size, values: { 5/8: 35.00, 1: 60.00, 2: 150.00 } }
        when: { class: [commercial] }
      - id: gallonage
        kind: tiered
        role: gallonage
        meters: [main]
        term: Water Volume Rate
        section: 13-31
        included: { formula: 2000 * units }
        tiers: [{ up_to: 10000, price: 4.15 }, { up_to: 20000, price: 5.05 }, { price: 6.35 }]
      - id: senior
        kind: fixed
        role: discount
        term: Senior Discount
        section: 13-32
        label: { en: Senior discount, es: Descuento para personas mayores }
        amount: 5.00
        when: { senior: [yes] }
      - id: irrigation_meter
        kind: fixed
        role: minimum
        meters: [irrigation]
        term: Irrigation Meter Charge
        section: 13-33
        amount: { by: meter_size, values: { 5/8: 12.00, 1: 20.00, 2: 45.00 } }
      - id: irrigation
        kind: per_unit
        role: gallonage
        meters: [irrigation]
        term: Irrigation Volume Rate
        section: 13-33
        price: 5.55
      - id: deduct_meter
        kind: fixed
        role: minimum
        meters: [deduct]
        term: Deduct Meter Charge
        section: 13-34
        amount: 4.00
      - id: sewer_base
        kind: fixed
        role: minimum
        service: sewer
        term: Sewer Base Rate
        section: 13-41
        amount: { by: metered, values: { yes: 18.00, no: 35.00 } }
      - id: sewer_homes
        kind: per_unit
        role: gallonage
        service: sewer
        term: Sewer Volume Rate, Residential
        section: 13-41
        price: 3.05
        cap: 10000
        when: { class: [residential] }
      - id: sewer_businesses
        kind: per_unit
        role: gallonage
        service: sewer
        term: Sewer Volume Rate, Commercial
        section: 13-42
        price: 3.55
        when: { class: [commercial] }
      - id: garbage
        kind: per_item
        role: minimum
        service: garbage
        term: Garbage Collection
        section: 13-51
        count: carts
        price: 19.40
      - id: sales_tax
        kind: percent
        role: tax
        service: garbage
        term: Sales Tax
        section: 13-52
        percent: 8.25
        of: [garbage]
      - id: fire
        kind: fixed
        role: donation
        service: other
        term: Volunteer Fire Department
        section: 13-60
        label: { en: Gift to the fire department, es: Donativo al cuerpo de bomberos }
        amount: 2.00
        when: { donates: [yes] }

    fees:
      - id: tap
        kind: tap
        term: Water and Sewer Tap
        section: 13-11
        basis: fixed
        amount: { by: meter_size, values: { 5/8: 900.00, 1: 1200.00, 2: 2400.00 } }
        quoted_for: [new_tap]
      - id: deposit
        kind: deposit
        term: Utility Deposit
        section: 13-12
        basis: fixed
        amount: 50.00
        refundable: yes
        quoted_for: [new_tap, existing_meter, transfer]
      - id: reconnect_nonpayment
        kind: reconnect_nonpayment
        term: Reconnection Fee
        section: 13-23
        basis: fixed
        amount: 25.00
      - id: returned_payment
        kind: returned_payment
        term: Returned Payment Fee
        section: 13-24
        basis: fixed
        amount: 30.00

    policies:
      due_date: { section: 13-21, day_of_month: 15, days: 10 }
      late_fee: { section: 13-21, percent: 10, exempt: [] }
      payment_methods:
        section: 13-21
        accepted: [cash, check, money_order, card, bank_draft]
        paperless: yes
      part_payments: { section: 13-22, order: [water, sewer, garbage] }
      shutoff_for: { section: 13-23, services: [water, sewer] }
      leak_credit: { section: 13-25, once_in_months: 12 }
