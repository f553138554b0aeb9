openapi: 3.1.0
info:
  title: Gallonage
  version: "1"
  description: Public estimates and quotes. No sign-in is needed, and money is always a string.
  license: { name: MIT, identifier: MIT }
security: []
paths:
  /api/health:
    get:
      operationId: health
      summary: Whether the server can read its database
      responses:
        "200": { description: It can. }
        "503": { description: It cannot. }
  /api/v1/utilities/{slug}/estimate:
    get:
      operationId: estimate
      summary: One bill's charges at today's rates
      description: >-
        Also takes any attribute that the tariff names, such as `inside_city`, and where they apply
        `services`, `metered`, `winter_average`, `irrigation_usage`, `irrigation_size`, `deduct_usage`
        and `deduct_size`.
      parameters:
        - $ref: "#/components/parameters/slug"
        - $ref: "#/components/parameters/meter_size"
        - $ref: "#/components/parameters/class"
        - {
            name: usage,
            in: query,
            description: In the tariff's unit. Needed unless both readings are given.,
            schema: { type: string },
            example: "12500",
          }
        - { name: previous_reading, in: query, schema: { type: string } }
        - { name: current_reading, in: query, schema: { type: string } }
      responses:
        "200":
          description: The total is the sum of the lines.
          content:
            application/json:
              schema:
                type: object
                required: [total, lines, effective, warnings]
                properties:
                  total: { $ref: "#/components/schemas/Money" }
                  lines: { type: array, items: { $ref: "#/components/schemas/Line" } }
                  effective: { type: string, format: date }
                  warnings: { type: array, items: { type: string } }
        "400": { $ref: "#/components/responses/Refused" }
        "404": { $ref: "#/components/responses/Refused" }
  /api/v1/utilities/{slug}/quote:
    get:
      operationId: quote
      summary: What it costs to get service
      description: By default a new home, with no credit history, no recent utility debt and no easement on file.
      parameters:
        - $ref: "#/components/parameters/slug"
        - $ref: "#/components/parameters/meter_size"
        - $ref: "#/components/parameters/class"
        - { name: kind, in: query, schema: { enum: [new_tap, existing_meter, transfer] } }
        - {
            name: usage,
            in: query,
            description: A business's expected monthly use.,
            schema: { type: string },
          }
        - { name: connections, in: query, schema: { type: integer } }
        - { name: meters, in: query, schema: { type: integer } }
        - { name: extension_feet, in: query, schema: { type: integer } }
        - { name: age_65, in: query, schema: &yes_or_no { enum: ["yes", "no", unsure] } }
        - { name: recent_debt, in: query, schema: *yes_or_no }
        - { name: good_credit, in: query, schema: *yes_or_no }
        - { name: new_construction, in: query, schema: *yes_or_no }
        - { name: box_in_place, in: query, schema: *yes_or_no }
        - { name: capacity_paid, in: query, schema: *yes_or_no }
        - { name: easement_on_file, in: query, schema: *yes_or_no }
        - { name: unique_costs, in: query, schema: *yes_or_no }
        - { name: platted, in: query, schema: *yes_or_no }
        - { name: developer_default, in: query, schema: *yes_or_no }
        - { name: subdivides, in: query, schema: *yes_or_no }
        - { name: special_demand, in: query, schema: *yes_or_no }
      responses:
        "200":
          description: A capped item is counted at its cap. One at cost is listed, and not counted. So is a fee that hangs on an `unsure` answer.
          content:
            application/json:
              schema:
                type: object
                required: [total, is_complete, items, review]
                properties:
                  total: { $ref: "#/components/schemas/Money" }
                  is_complete:
                    description: False if the total leaves out an item that is at cost or may apply.
                    type: boolean
                  items: { type: array, items: { $ref: "#/components/schemas/Item" } }
                  review:
                    description: Why the request is not standard, and so is priced by staff.
                    type: [object, "null"]
                    properties: { reason: { type: string }, message: { type: string } }
        "400": { $ref: "#/components/responses/Refused" }
        "404": { $ref: "#/components/responses/Refused" }
components:
  parameters:
    slug: { name: slug, in: path, required: true, schema: { type: string }, example: wimberley }
    meter_size: { name: meter_size, in: query, schema: { type: string }, example: 5/8 }
    class: { name: class, in: query, schema: { type: string, default: residential } }
  schemas:
    Money: { type: string, pattern: '^-?\d+\.\d\d$' }
    Line:
      type: object
      description: The amount is quantity × price ÷ per, rounded half up to the cent.
      properties:
        charge: { type: string }
        kind: { enum: [fixed, included, tier, per_unit, percent, per_inch] }
        tier: { type: [integer, "null"] }
        description: { type: string }
        quantity: { type: string }
        price: { type: string }
        per: { type: string }
        amount: { $ref: "#/components/schemas/Money" }
        citation: { type: string }
    Item:
      type: object
      properties:
        fee: { type: string }
        description: { type: string }
        basis: { enum: [fixed, capped, at_cost] }
        amount: { oneOf: [{ $ref: "#/components/schemas/Money" }, { type: "null" }] }
        refundable: { type: boolean }
        working: { type: [string, "null"] }
        citation: { type: string }
  responses:
    Refused:
      description: The cause and, where a field is at fault, what it accepts.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: { type: string }
              errors:
                type: array
                items:
                  {
                    type: object,
                    properties: { field: { type: string }, message: { type: string } },
                  }
