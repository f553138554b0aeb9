format: 1
name: Wimberley Water Supply Corporation
short_name: Wimberley Water
ownership: member
area:
  en: Wimberley, Hays County
  es: Wimberley, condado de Hays
website: https://www.wimwat.com

attributes:
  inside_city:
    label: { en: Inside Wimberley city limits, es: Dentro de la ciudad de Wimberley }
    default: no

versions:
  - effective: 2024-04-01
    meter_sizes: [5/8, 3/4, 1, 1-1/2, 2, 3, 4, 6, 8]
    meter_equivalents: { 5/8: 1, 3/4: 1.5, 1: 2.5, 1-1/2: 5, 2: 8, 3: 16, 4: 25, 6: 50, 8: 80 }

    charges:
      - id: minimum
        kind: fixed
        role: minimum
        term: Service Availability Charge
        section: G.6.a
        amount:
          by: meter_size
          values:
            5/8: 36.00
            3/4: 54.00
            1: 90.00
            1-1/2: 180.00
            2: 288.00
            3: 576.00
            4: 900.00
            6: 1800.00
            8: 2880.00
      - id: gallonage
        kind: tiered
        role: gallonage
        term: Gallonage Charge
        section: G.6.b
        tiers:
          - { up_to: 5000, price: 3.00 }
          - { up_to: 10000, price: 5.00 }
          - { up_to: 20000, price: 7.00 }
          - { up_to: 30000, price: 9.00 }
          - { up_to: 40000, price: 12.00 }
          - { price: 15.00 }
      - id: franchise
        kind: percent
        role: franchise
        term: Franchise Fee Assessment
        section: G.21
        percent: 3
        of: [minimum, gallonage]
        when: { inside_city: [yes] }
      - id: assessment
        kind: percent
        role: assessment
        term: Regulatory Assessment
        section: G.6.b(3)
        percent: 0.5
        of: [minimum, gallonage]
        unless: { class: [state_agency, wholesale, non_potable] }

    fees:
      - id: equity_buy_in
        kind: equity_buy_in
        term: Equity Buy-In Fee
        section: G.5
        basis: fixed
        amount: 5098.00
        per_service_unit: yes
        when: { capacity_paid: [no] }
        quoted_for: [new_tap]
        detail:
          en: Your share of the system that earlier members paid for. Charged once for a property.
          es: Su parte del sistema que pagaron los socios anteriores. Se cobra una vez por propiedad.
      - id: impact
        kind: impact
        term: Impact Fee
        section: G.5
        basis: at_cost
        detail:
          en: May take the place of the buy-in. A property never pays both.
          es: Puede sustituir a la aportación. Una propiedad nunca paga ambas.
      - id: meter_installation
        kind: meter_installation
        term: Meter Installation Cost
        section: G.4
        basis: fixed
        amount: 595.00
        when: &standard { meter_size: [5/8], box_in_place: [yes] }
        quoted_for: [new_tap]
      - id: other_installation
        kind: meter_installation
        term: Installation Fee
        section: G.4
        basis: at_cost
        unless: *standard
        quoted_for: [new_tap]
      - id: unique_costs
        kind: unique_costs
        term: Nearside taps, road cuts and road bores
        section: G.4
        basis: at_cost
        when: { unique_costs: [yes] }
        quoted_for: [new_tap]
      - id: membership
        kind: membership
        term: Membership Fee
        section: G.2
        basis: fixed
        amount: 180.00
        per_service_unit: yes
        refundable: yes
        quoted_for: [new_tap, existing_meter]
      - id: inspection
        kind: inspection
        term: Customer Service Inspection Fee
        section: G.20
        basis: fixed
        amount: 75.00
        when: { new_construction: [yes] }
        quoted_for: [new_tap]
      - id: transfer
        kind: transfer
        term: Transfer Fee
        section: G.17
        basis: fixed
        amount: 34.00
        quoted_for: [transfer]
      - id: filing
        kind: filing
        term: Filing Fee
        section: G.17
        basis: fixed
        amount: 26.00
        when: { easement_on_file: [no] }
        quoted_for: [new_tap, existing_meter, transfer]
      - id: district
        kind: district
        term: Hays Trinity Groundwater Conservation District
        section: G, fee table
        basis: fixed
        amount: 1000.00
        quoted_for: [new_tap]
      - id: investigation
        kind: investigation
        term: Service Investigation Fee
        section: G.1
        basis: at_cost
        detail:
          en: For non-standard requests only. A standard request is looked into free.
          es: Solo para solicitudes no estándar. Una solicitud estándar se estudia sin costo.
      - id: easement
        kind: easement
        term: Easement Fee
        section: G.3
        basis: at_cost
      - id: board_assessment
        kind: board_assessment
        term: Assessments
        section: G.7
        basis: at_cost
        detail:
          en: The board may share a year's shortfall, or an emergency repair, among all members.
          es: La junta puede repartir entre los socios el déficit de un año o una reparación urgente.
      - id: returned_payment
        kind: returned_payment
        term: Returned Check Fee
        section: G.11
        basis: fixed
        amount: 5.00
      - id: reconnect
        kind: reconnect
        term: Reconnect Fee
        section: G.12
        basis: fixed
        amount: 50.00
      - id: reconnect_after_hours
        kind: reconnect_after_hours
        term: Reconnect Fee
        section: G.12
        basis: fixed
        amount: 75.00
      - id: service_trip
        kind: service_trip
        term: Service Trip Fee
        section: G.13
        basis: fixed
        amount: 50.00
        at_shutoff: yes
        detail:
          en: For a visit about damage or suspected tampering, or to collect or disconnect.
          es: Por una visita por daños o sospecha de manipulación, o para cobrar o desconectar.
      - id: service_call
        kind: service_call
        term: Service call fee
        section: G.13
        basis: fixed
        amount: 75.00
      - id: equipment_damage
        kind: equipment_damage
        term: Equipment Damage Fee
        section: G.14
        basis: at_cost
        detail:
          en: Itemized, and paid before service is turned back on.
          es: Se detalla y se paga antes de restablecer el servicio.
      - id: meter_test
        kind: meter_test
        term: Meter Test Fee
        section: G.16
        basis: fixed
        amount: 30.00
      - id: disclosure
        kind: disclosure
        term: Non-Disclosure Fee
        section: G.18
        basis: fixed
        amount: 5.00
      - id: copies
        kind: other
        label: { en: Copies of public records, es: Copias de documentos públicos }
        term: Information Copy Fee
        section: G.19
        basis: at_cost
      - id: other_services
        kind: other_work
        term: Other Fees
        section: G.25
        basis: at_cost
      - {
          id: owner_notice,
          kind: other,
          term: Owner Notification Fee,
          section: G.9,
          basis: not_applicable,
        }
      - {
          id: lender_notice,
          kind: other,
          term: Mortgage/Guarantor Notification Fee,
          section: G.10,
          basis: not_applicable,
        }
      - {
          id: history_report,
          kind: other,
          term: Customer History Report Fee,
          section: G.15,
          basis: not_applicable,
        }
      - {
          id: production,
          kind: other,
          term: Groundwater District Production Fee,
          section: G.24,
          basis: not_applicable,
        }

    clauses:
      - { kind: equity_buy_in, term: Equity Buy-In Fee, section: G.5, fee: equity_buy_in }
      - { kind: impact_fee, term: Impact Fee, section: G.5, fee: impact }
      - { kind: government_pass_through, term: Additional Assessments, section: G.23 }

    policies:
      late_fee:
        section: G.8
        percent: 5
        at_least: 5.00
        includes_fees: yes
        exempt: [political_subdivision, state_agency]
      government_interest:
        section: G.8
        percent: 1
        first_day: 46
        classes: [political_subdivision, state_agency]
      written_quote: { section: G.1, working_days: 10 }

    rules:
      - topic: paying
        section: G
        text:
          en: Fees are not given back unless they are marked refundable.
          es: Los cargos no se devuelven, salvo los marcados como reembolsables.
      - topic: connecting
        section: G.4
        text:
          en: For non-standard service you pay for the improvements, construction, inspection, engineering and legal work. Moving a pipeline is always at your cost.
          es: En un servicio no estándar usted paga las mejoras, la obra, la inspección, la ingeniería y el trabajo legal. Mover una tubería siempre corre por su cuenta.

    notes:
      - id: assessment_rate
        section: G.22
        printed: A regulatory assessment of .005%, but one half of one percent in G.6.
        billed: 0.5%.
        why: State law sets 0.5%, which is 0.005 as a fraction.
      - id: franchise_base
        section: G.21
        printed: 3% of the amount billed for water service.
        billed: 3% of the availability and gallonage charges, with no state fee on it.
        why: The state fee covers only the monthly charges of G.6.
      - id: scaled_fees
        section: G.2
        printed: A sample total for a 5/8 meter only.
        billed: Membership and buy-in grow with meter equivalents. Inspection, filing and district fees do not.
        why: Only those two are stated per service unit.
      - id: larger_meter
        section: G.5
        printed: Nothing on a change to a larger meter.
        billed: The difference in buy-in and membership, only when staff post it.
        why: Both are stated per service unit, but for a new connection.
      - id: installation
        section: G.4
        printed: $595 for a 5/8 meter with a box in place.
        billed: Any other installation at cost.
        why: No other figure is printed.
      - id: impact_fee
        section: G.5
        printed: An impact fee with a method but no amount.
        billed: The equity buy-in, unless either was already paid for the property.
        why: A property never pays both.
      - id: disclosure_fee
        section: G.18
        printed: A fee named for non-disclosure, but described as for allowing disclosure.
        billed: Only when staff post it.
        why: The name and the description disagree, and state law keeps these details private by default.
      - id: missing_sections
        section: G
        printed: Section G only. It refers to service rules and extension terms in sections E and F.
        billed: The Texas defaults for service rules, and main extensions at cost.
        why: Enter the missing sections if the utility has them.
