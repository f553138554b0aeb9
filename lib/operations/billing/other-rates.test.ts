import { expect, test } from "vitest";
import { addMonths } from "@/lib/core/calendar";
import { toDollars } from "@/lib/core/numbers";
import { adjustForLeak, leakCreditWarning } from "@/lib/operations/corrections/credits";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { lineArithmetic, lineName } from "@/lib/platform/i18n/lines";
import { linesOf } from "@/lib/records/bills/lines";
import { withMultiple } from "@/lib/rates/calculators/multiply";
import { checkTariff } from "@/lib/rates/tariff/check";
import { parseTariff } from "@/lib/rates/tariff/parse";
import { accountById } from "@/lib/records/accounts/find";
import { recordRead } from "@/lib/records/meters/reads";
import { addMeter } from "@/lib/records/meters/swap";
import { workplace } from "@/testing/commands";
import { fixed, perUnit, tariffWith } from "@/testing/tariffs/written";
import {
  addAccount,
  bill,
  inBook,
  liveBills,
  on,
  read,
  scratchFile,
  testOffice,
  act,
} from "@/testing/office";

// Rates that small utilities have published, as fixtures. Each test names its source.

const sewer = { service: "sewer" };
const number = (en) => ({ label: { en, es: en }, values: [], default: "1" });
const officeWith = (charges, rest) =>
  testOffice(scratchFile(tariffWith(charges, rest), "town.yaml"), { today: "2026-10-01" });

/** The last bill of an account that uses these amounts in the months from December 2025. */
function lastBill(office, uses, terms = {}) {
  const { attributes = {}, size = "5/8", ...rest } = terms;
  const account = addAccount(office, {
    openedOn: "2025-12-01",
    location: { attributes },
    meter: { size },
    ...rest,
  });
  let reading = 0;
  for (const [at, use] of uses.entries())
    read(office, account, { [addMonths("2026-01-01", at)]: (reading += use) });
  bill(office, office.today);
  expect(liveBills(office, account)).toHaveLength(uses.length);
  return liveBills(office, account).at(-1);
}

const total = (...args) => toDollars(lastBill(...args).cents);

/** Each line as a resident reads it. */
const shown = (office, { id }, words = english) =>
  linesOf(office, id).map((line) => `${lineName(words, line)}: ${lineArithmetic(words, line)}`);

const winter = (more) => ({
  version: { winter_average: { section: "1", months: [12, 1, 2], applies_from: 3, ...more } },
});

test.each([
  ["2026-07-28", "2026-08-17"],
  ["2026-08-31", "2026-09-15"],
  ["2026-09-25", "2026-10-15"],
])("Walker County SUD: mailed on %s, a bill is due on %s", (mailed, due) => {
  const policies = { due_date: { section: "1", day_of_month: 15, days: 10 } };
  const office = on(officeWith({ base: fixed("30") }, { version: { policies } }), mailed);
  const account = addAccount(office, { openedOn: "2026-06-20" });
  read(office, account, { "2026-07-20": 1000 });
  bill(office, mailed);
  expect(liveBills(office, account)[0].dueDate).toBe(due);
});

test("Santa Rosa: sewer is on the lower of the use and the winter average", () => {
  const office = officeWith({ use: perUnit("12.79", sewer) }, winter({ as_cap: "yes" }));
  expect(total(office, [7000, 5000, 6000, 9000])).toBe("76.74");
  expect(total(office, [7000, 5000, 6000, 4000])).toBe("51.16");
});

test("Bedford: the average is in whole thousands", () => {
  const office = officeWith(
    { base: fixed("13.07", sewer), use: perUnit("3.51", sewer) },
    winter({ round_down_to: 1000 }),
  );
  expect(total(office, [11_000, 8000, 6000, 12_000])).toBe("41.15");
});

test("an average for homes leaves businesses on their actual use", () => {
  const office = officeWith(
    { use: perUnit("3.00", sewer) },
    winter({ when: { class: ["residential"] } }),
  );
  const uses = [4000, 4000, 4000, 9000];
  expect([total(office, uses), total(office, uses, { class: "commercial" })]).toEqual([
    "12.00",
    "27.00",
  ]);
});

test("Lampasas: price takes the winter average as a column, and says when it has none", () => {
  const { run } = workplace({
    "lampasas.yaml": tariffWith(
      { base: fixed("24.00", sewer), use: perUnit("3.55", sewer) },
      winter({ without_history: 5000 }),
    ),
    "uses.csv": "usage,winter_average\n12000,\n12000,2000\n",
  });
  const { status, stdout, stderr } = run("price uses.csv --tariff lampasas.yaml");
  expect(stdout.match(/\d+\.\d\d/g)).toEqual(["41.75", "31.10"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/winter_average.*5,000/s)]);
});

test("Long Beach: sewer is 130% of water, for those who take it, and is booked as sewer", () => {
  const office = officeWith({
    water: fixed("56.16"),
    sewer: { kind: "percent", role: "gallonage", ...sewer, percent: "130", of: ["water"] },
  });
  expect([total(office, [1000]), total(office, [1000], { services: ["water"] })]).toEqual([
    "129.17",
    "56.16",
  ]);
  expect([inBook(office, "water_revenue"), inBook(office, "sewer_revenue")]).toEqual([
    "112.32",
    "73.01",
  ]);
});

test.each([
  ["2", "5/8", 500, "35.38"],
  ["25", "2", 10_000, "468.75"],
  ["25", "2", 60_000, "725.25"],
])(
  "Corry: %s dwellings on a %s-inch meter pay for %d gallons, or the least, %s",
  (units, size, use, expected) => {
    const office = officeWith(
      {
        base: { kind: "per_item", role: "minimum", count: "units", price: "15.25" },
        use: {
          kind: "tiered",
          role: "gallonage",
          per: 1,
          floor: { by: "meter_size", values: { "5/8": 750, 2: 15_000 } },
          tiers: [{ up_to: 2500, price: "0.0065" }, { price: "0.0057" }],
        },
      },
      { attributes: { units: number("Dwellings") }, version: { meter_sizes: ["5/8", "2"] } },
    );
    expect(total(office, [use], { size, attributes: { units } })).toBe(expected);
  },
);

test("Mesa: a discount is a positive percent, and reads as a discount", () => {
  const office = officeWith({
    base: fixed("30.93"),
    senior: { kind: "percent", role: "discount", service: "water", percent: "30", of: ["base"] },
  });
  const last = lastBill(office, [1000]);
  expect(last.cents).toBe(2165);
  expect(shown(office, last)[1]).toBe("Discount (30%): 30% off $30.93");
  expect(shown(office, last, wordsIn("es"))[1]).toMatch(/^Descuento.*30.*\$30\.93/);
});

test("Hutchinson: a home on a well is billed with no read", () => {
  const office = officeWith({
    base: fixed("12.48", sewer),
    plant: fixed("6.00", { ...sewer, role: "surcharge" }),
    unmetered: fixed("6.00", { ...sewer, when: { metered: ["no"] } }),
    use: perUnit("2.00", sewer),
  });
  const account = addAccount(office, { openedOn: "2026-09-01", location: { meter: undefined } });
  bill(office, office.today);
  expect(liveBills(office, account).map(({ cents }) => cents)).toEqual([2448]);
});

test.each([
  ["1", "24.23", "2.00"],
  ["2", "32.83", "2.71"],
])(
  "Walnut Springs: %s carts are %s of garbage revenue and %s owed in tax",
  (carts, revenue, tax) => {
    const garbage = { service: "garbage" };
    const office = officeWith(
      {
        cart: fixed("24.23", garbage),
        extra: {
          kind: "per_item",
          role: "surcharge",
          ...garbage,
          count: "carts",
          included: 1,
          price: "8.60",
        },
        tax: { kind: "percent", role: "tax", ...garbage, percent: "8.25", of: ["cart", "extra"] },
      },
      { attributes: { carts: number("Carts") } },
    );
    lastBill(office, [0], { attributes: { carts } });
    const books = ["garbage_revenue", "sales_tax_payable", "water_revenue"];
    expect(books.map((book) => inBook(office, book))).toEqual([revenue, tax, "0.00"]);
  },
);

test("Jupiter: stormwater is by area", () => {
  const office = officeWith(
    {
      storm: {
        kind: "per_item",
        role: "minimum",
        service: "stormwater",
        count: "area",
        per: 2651,
        price: "6.17",
      },
    },
    { attributes: { area: number("Paved square feet") } },
  );
  const last = lastBill(office, [0], { attributes: { area: "4000" } });
  expect(inBook(office, "stormwater_revenue")).toBe("9.31");
  expect(shown(office, last)).toEqual([
    expect.stringMatching(/^Stormwater.*: 4,000 × \$6\.17 per 2,651$/),
  ]);
});

test("Ashwaubenon: a deduct meter's gallons come off sewer", () => {
  const office = officeWith({
    water: perUnit("4.00"),
    meter: fixed("24.81", { meters: ["deduct"] }),
    sewer: perUnit("5.00", sewer),
  });
  const account = addAccount(office, { openedOn: "2026-09-01" });
  act(office, () =>
    addMeter(office, account, "2026-09-01", {
      serial: "D",
      use: "deduct",
      size: "5/8",
      reading: "0",
    }),
  );
  read(office, account, { "2026-10-01": 30_000 });
  recordRead(office, account, "2026-10-01", "12000", 1);
  bill(office, office.today);
  expect(liveBills(office, account)[0].cents).toBe(23_481);
});

test.each([
  [0, "10.00"],
  [10_000, "20.00"],
  [10_001, "18.00"],
  [65_000, "49.00"],
])("Lago's example: at one price for all units, %d cost %s", (use, expected) => {
  const tiers = [
    { up_to: 10_000, price: "0.0010" },
    { up_to: 50_000, price: "0.0008" },
    { price: "0.0006" },
  ];
  const office = officeWith({
    base: fixed("10"),
    use: { kind: "one_price", role: "gallonage", per: 1, tiers },
  });
  expect(total(office, [use])).toBe(expected);
});

test("Texas City: read in thousands, and warned if the price is then for 1,000 of them", () => {
  const charges = (per) => ({
    base: fixed("6.75"),
    use: { kind: "tiered", role: "gallonage", per, included: 2, tiers: [{ price: "3.83" }] },
  });
  const findings = (per) => {
    const tariff = parseTariff(tariffWith(charges(per), { unit: "kgal" }));
    return checkTariff(tariff, tariff.versions[0]).map(({ message }) => message);
  };
  expect(total(officeWith(charges(1), { unit: "kgal" }), [5])).toBe("18.24");
  expect([findings(1), findings(undefined)]).toEqual([
    [],
    [expect.stringContaining("for 1,000 kgal")],
  ]);
});

test("Wayland: outside the city is 1.5 times each price, rounded", () => {
  const outside = { attribute: "outside", values: ["no", "yes"], target: "yes", times: "1.5" };
  const once = withMultiple(perUnit("3.09"), outside);
  expect(once.price).toEqual({ by: "outside", values: { no: "3.09", yes: "4.64" } });
  expect(withMultiple(once, { ...outside, times: "2" }).price.values.yes).toBe("6.18");
});

test("Cedar Hill: a second leak credit in a year is given only as an exception", () => {
  const policies = { leak_credit: { section: "7", once_in_months: 12 } };
  const office = officeWith({ use: perUnit("4.00") }, { version: { policies } });
  const { accountId } = lastBill(office, [9000, 9000]);
  const account = accountById(office, accountId);
  const [first, second] = liveBills(office, account);
  const credit = ({ id }, isException) =>
    act(office, () =>
      adjustForLeak(office, account, id, {
        normalUsage: "4000",
        percent: 100,
        reason: "Leak",
        isException,
      }),
    );
  expect(credit(first)).toBe(2000);
  expect(() => credit(second)).toThrow(/October 1, 2026.*one in 12 months \(§7\)/);
  expect(leakCreditWarning(on(office, "2027-10-01"), account)).toBeUndefined();
  expect(credit(second, true)).toBe(2000);
});
