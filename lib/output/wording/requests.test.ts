import { expect, test } from "vitest";
import { fulfillRequest } from "@/lib/operations/requests/fulfill";
import { requestById, withdrawRequest } from "@/lib/operations/requests/requests";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { billedInMarch, mailNotices, mornings } from "@/testing/collections";
import { act, addAccount, ask, bill, fresh, on, testOffice } from "@/testing/office";
import { moveOutSteps } from "./move-out";
import { requestHoldInWords } from "./request-hold";

const stepsOf = (office, account, request, kind = "move_out", words = english) =>
  moveOutSteps({ words, office, account: fresh(office, account), kind, request })
    .map(({ text }) => text)
    .join(" ");

test("a move-out gives the read, the deposit and what is left, at each stage", () => {
  const office = testOffice("richland", { today: "2026-01-14" });
  const account = addAccount(office, {
    location: { attributes: {} },
    held: [{ kind: "deposit", cents: 5000, paidOn: "2026-01-01" }],
  });
  expect(stepsOf(office, account)).toMatch(/until January 15, 2026.*Your \$50.00 deposit/);
  const request = ask(office, account, "move_out", {
    lastDay: "2026-01-16",
    forwardTo: "9 Far Road",
  });
  expect(stepsOf(office, account, request)).toMatch(/read by January 16, 2026.*9 Far Road/);

  const friday = on(office, "2026-01-16");
  act(friday, () => fulfillRequest(friday, request, { date: "2026-01-16", reading: "0" }));
  expect(stepsOf(friday, account, request)).toMatch(/read 0 on January 16, 2026.*is credited/);
  bill(friday, "2026-01-16");
  // $50.00, less half of the $21.00 minimum and its 1%.
  expect(stepsOf(friday, account, request)).toMatch(
    /\$10.61.*credited on January 16.*refund \$39.39/,
  );
  expect(stepsOf(friday, account, request, "move_out", wordsIn("es"))).toContain(
    "reembolsará $39.39",
  );
});

test.each([
  ["move_out", "Your $180.00 membership fee is credited"],
  ["transfer", "Your $180.00 membership passes to the new owner"],
])("on a %s, a member is told: %s", (kind, text) => {
  const office = testOffice("wimberley", { today: "2026-01-14" });
  const held = [{ kind: "membership", cents: 18_000, paidOn: "2026-01-01" }];
  expect(stepsOf(office, addAccount(office, { held }), undefined, kind)).toContain(text);
});

function underNotice() {
  const { office, account } = billedInMarch();
  mornings(office, "2026-03-24", "2026-03-25");
  mailNotices(office, "2026-03-25");
  return { office: on(office, "2026-04-06"), account };
}

// The office has five working days from Monday, April 6, and one for a medical hold.
test.each([
  ["payment_plan", { months: "3" }, "April 13, 2026"],
  ["dispute", { bill: "1", description: "Too high." }, "April 13, 2026"],
  ["medical_hold", { hasDoctor: "yes" }, "April 7, 2026"],
])("a %s holds a shutoff until it is answered or withdrawn", (kind, details, day) => {
  const { office, account } = underNotice();
  const request = ask(office, account, kind, details);
  const hold = (then) => requestHoldInWords(english, then, requestById(office, request.id));
  expect(hold(office)).toMatchObject({ isHeld: true, text: expect.stringContaining(day) });
  expect(hold(on(office, "2026-04-20")).text).toContain("The answer is late");
  act(office, () => withdrawRequest(office, request));
  expect(hold(office)).toMatchObject({
    isHeld: false,
    title: expect.stringContaining("no longer"),
  });
});

test("a granted medical hold gives its last day, and says when it is over", () => {
  const { office, account } = underNotice();
  const request = ask(
    office,
    account,
    "medical_hold",
    { hasDoctor: "yes" },
    { until: "2026-05-01" },
  );
  expect(requestHoldInWords(english, office, request).text).toContain("through May 1, 2026");
  expect(requestHoldInWords(english, on(office, "2026-05-02"), request).isHeld).toBe(false);
});
