import { expect, test } from "vitest";
import { rateNoticePdf } from "@/lib/output/print/rate-notice";
import { openOffice } from "@/lib/platform/office/office";
import { asWritten, parseTariff } from "@/lib/rates/tariff/parse";
import { createUser } from "@/lib/records/auth/users";
import { billedInMarch } from "@/testing/collections";
import {
  act,
  addAccount,
  bill,
  billed,
  on,
  read,
  tariffSource,
  testOffice,
  textOfPdf,
} from "@/testing/office";
import { ownImpact, previewImpact } from "./impact";
import { publishTariffDraft, withdrawVersion } from "./publish";
import {
  addUtilityWithTariffDraft,
  borrowed,
  saveTariffDraft,
  startingTariff,
  startTariffDraft,
  tariffDraftOf,
} from "./tariff-drafts";

/** Wimberley with a bill for February, and a draft that raises its third tier from $7 to $8. */
function withDraft() {
  const { office, account } = billedInMarch();
  const raised = asWritten(tariffSource("wimberley").replace("price: 7.00", "price: 8.00"));
  startTariffDraft(office, raised);
  const publish = (publication) => {
    act(office, () => publishTariffDraft(office, tariffDraftOf(office), publication));
    return openOffice(office, "wimberley");
  };
  return { office, account, publish };
}

function billMonths(office, account, ...readDates) {
  for (const [index, date] of readDates.entries())
    read(office, account, { [date]: 12_500 * (index + 2) });
  bill(office, readDates.at(-1));
  return billed(office, account).map(([, total]) => total);
}

test("a rise prices the periods that start on or after its day, and no bill already issued", () => {
  const { account, publish } = withDraft();
  const office = publish({ effective: "2026-04-01", docket: "55" });
  expect(ownImpact(office, account)).toEqual({
    effective: "2026-04-01",
    bills: 1,
    nowCents: 9397,
    thenCents: 9648,
  });
  expect(billMonths(office, account, "2026-04-01", "2026-05-01")).toEqual([
    "93.97",
    "93.97",
    "96.48",
  ]);
  expect(() => withdrawVersion(office, "2026-04-01")).toThrow("frozen");
});

test("a temporary rate ends by itself", () => {
  const { account, publish } = withDraft();
  const office = publish({ effective: "2026-03-01", endsOn: "2026-03-31" });
  expect(billMonths(office, account, "2026-04-01", "2026-05-01")).toEqual([
    "93.97",
    "96.48",
    "93.97",
  ]);
});

test.each(["2024-04-01", "2026-02-01"])(
  "rates from %s would change what has been billed, and are refused",
  (effective) => {
    expect(() => withDraft().publish({ effective })).toThrow("frozen");
  },
);

test("a version that has not billed can be withdrawn", () => {
  const { office, publish } = withDraft();
  withdrawVersion(publish({ effective: "2026-04-01" }), "2026-04-01");
  expect(openOffice(office, "wimberley").utility.tariff).toEqual(office.utility.tariff);
});

test("a draft saved from an older page is refused", () => {
  const { office } = withDraft();
  const { revision, content } = tariffDraftOf(office);
  saveTariffDraft(office, revision, { ...content, name: "Renamed" });
  expect(() => saveTariffDraft(office, revision, content)).toThrow("changed elsewhere");
});

test("the impact is the last year's real use, priced both ways", () => {
  const { office } = withDraft();
  const modest = addAccount(office, { openedOn: "2026-02-14", isNewService: true });
  read(office, modest, { "2026-03-01": 2000 });
  bill(office, "2026-03-05");
  expect([...previewImpact(office)]).toEqual([{ done: 2, total: 2 }]);
  expect(tariffDraftOf(office).impact).toEqual({
    bills: 2,
    unpriced: 0,
    classes: [{ class: "residential", accounts: 2, nowCents: 9397 + 2412, thenCents: 9648 + 2412 }],
    bands: [0, 0, 1, 1, 0, 0, 0],
  });
  // A bill leaves the twelve months on the anniversary of its issue.
  Array.from(previewImpact(on(office, "2027-03-04")));
  expect(tariffDraftOf(office).impact.bills).toBe(2);
  Array.from(previewImpact(on(office, "2027-03-05")));
  expect(tariffDraftOf(office).impact.bills).toBe(0);
});

test("the customer notice compares 5,000 and 10,000 gallons", async () => {
  const office = testOffice("wimberley");
  const [after] = parseTariff(
    tariffSource("wimberley").replace("5/8: 36.00", "5/8: 40.00"),
  ).versions;
  expect(await textOfPdf(rateNoticePdf(office, office.version, after))).toMatch(
    /5,000 gallons \$51\.26 now, \$55\.28 then 10,000 gallons \$76\.38 now, \$80\.40 then.*10,000 galones/,
  );
});

test("a new utility bills nothing until its first rates are published", () => {
  const host = testOffice();
  addUtilityWithTariffDraft(
    host,
    createUser(host, { name: "A", email: "a@example.com" }),
    "new",
    borrowed({ name: "New" }, startingTariff("trinity", "New")),
  );
  const office = openOffice(host, "new");
  const account = addAccount(office, { location: { attributes: {} } });
  read(office, account, { "2026-02-01": 12_500 });
  expect(bill(office, "2026-02-02")[0].exception.message).toBe("No rates have been published yet.");
  act(office, () => publishTariffDraft(office, tariffDraftOf(office), { effective: "2026-01-01" }));
  bill(openOffice(host, "new"), "2026-02-02");
  expect([billed(office, account), openOffice(host, "new").utility.phone]).toEqual([
    [[12_500, "99.49"]],
    undefined,
  ]);
  expect(() => startingTariff("../package.json", "New")).toThrow("Choose where to start");
});
