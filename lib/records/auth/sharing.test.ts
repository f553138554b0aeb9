import { describe, expect, test } from "vitest";
import { addDays } from "@/lib/core/calendar";
import { closeAccount, moveIn } from "@/lib/operations/service/moves";
import { savePreferences } from "@/lib/records/accounts/preferences";
import { act, addAccount, ask, fresh, mailOf, on, testOffice } from "@/testing/office";
import { allowMail, person, personalMail } from "@/testing/people";
import { accountScopeOf, linkAccount } from "./access";
import { accountWithBillPass, billPassOf } from "./bill-pass";
import { acceptInvitation } from "./invitations";
import { claimAccount, confirmOwner, mayConfirmOwner } from "./owners";
import { finishReview, peopleOn, setAccess } from "./people";
import {
  changeShare,
  guestInvitationsTo,
  inviteGuest,
  inviteHolder,
  leaveAccount,
  removePerson,
  resetAccess,
} from "./sharing";

const tokenIn = (path) => path.split("/").at(-1);

/** Ada Rivers is the customer. Each step reads the account afresh, as a door would. */
function house(email = "ada@example.com") {
  const office = testOffice();
  const account = addAccount(office, {
    customer: { email, phone: "512 555 0142", mailingAddress: "9 Home Lane" },
  });
  const now = () => fresh(office, account);
  const [ada, rex, sam] = ["Ada", "Rex", "Sam"].map((name) => person(office, name));
  return {
    office,
    account,
    now,
    ada,
    rex,
    sam,
    link(...users) {
      for (const user of users) linkAccount(office, user, account.number, now().billCode);
    },
    rent: (renterName = "R. Tenant", renterAddress = "1 Creek Road") =>
      ask(office, account, "renter_billing", { renterName, renterAddress, staysLiable: "yes" }, {}),
    endRenting: () => ask(office, account, "owner_billing", {}, {}),
    who: () =>
      peopleOn(office, account)
        .map(({ name, access }) => `${name} ${access}`)
        .join(", "),
  };
}

test.each([
  [
    "the first to link holds it, and the next may pay",
    (h) => h.link(h.ada, h.rex),
    "Ada holder, Rex pay",
  ],
  [
    "nobody holds by code an account that bills a renter",
    (h) => (h.rent(), h.link(h.rex, h.ada)),
    "Rex pay, Ada pay",
  ],
  [
    "the customer's verified address holds it, even so",
    (h) => {
      h.office.db.$client.exec("update users set is_verified = 1");
      h.rent();
      h.link(h.rex, h.ada);
    },
    "Rex pay, Ada holder",
  ],
  [
    "linking again raises nothing",
    (h) => {
      h.link(h.ada, h.rex);
      changeShare(h.office, h.now(), h.ada, h.rex.id, "view");
      h.link(h.rex);
      leaveAccount(h.office, h.now(), h.ada);
      h.link(h.rex);
    },
    "Rex view",
  ],
  [
    "a holder can give more, and take it back",
    (h) => {
      h.link(h.ada, h.rex, h.sam);
      for (const { id } of [h.rex, h.sam]) changeShare(h.office, h.now(), h.ada, id, "holder");
      changeShare(h.office, h.now(), h.ada, h.sam.id, "pay");
    },
    "Ada holder, Rex holder, Sam pay",
  ],
  [
    "staff invite a holder, who may be linked already",
    (h) => {
      h.rent();
      h.link(h.ada);
      acceptInvitation(h.office, tokenIn(inviteHolder(h.office, h.now(), h.ada.email)), h.ada);
      h.endRenting();
    },
    "Ada holder",
  ],
  [
    "a first holder who is named as the renter is lowered",
    (h) => (h.link(h.rex), h.rent("rex")),
    "Rex pay",
  ],
  [
    "a renter who linked before getting the bills goes too",
    (h) => (h.link(h.ada, h.rex), h.rent(), h.endRenting()),
    "Ada holder",
  ],
  [
    "those whom the holder chose stay, unless marked as the renter",
    (h) => {
      h.link(h.ada, h.sam);
      changeShare(h.office, h.now(), h.ada, h.sam.id, "pay");
      acceptInvitation(
        h.office,
        tokenIn(inviteGuest(h.office, h.now(), h.rex.email, "pay", "en")),
        h.rex,
      );
      h.rent();
      changeShare(h.office, h.now(), h.ada, h.rex.id, "renter");
      h.endRenting();
    },
    "Ada holder, Sam pay",
  ],
  [
    "of two holders from before the upgrade, the one with the customer's email stays",
    (h) => {
      h.rent();
      for (const user of [h.rex, h.ada])
        setAccess(h.office, h.account, user, { access: "holder", basis: "code" });
      h.endRenting();
    },
    "Ada holder",
  ],
  [
    "a renter's new address changes nothing",
    (h) => (h.link(h.ada), h.rent(), h.link(h.rex), h.rent("R. Tenant", "PO Box 2")),
    "Ada holder, Rex pay",
  ],
])("%s", (_, play, expected) => {
  const h = house();
  play(h);
  expect(h.who()).toBe(expected);
});

const moveOut = { lastDay: "2026-12-01", forwardTo: "9 Home Lane" };

test.each(
  Object.entries({
    "billing the owner again": (h) => h.endRenting(),
    "a new renter": (h) => h.rent("Another Tenant"),
    "a move-out": (h) => ask(h.office, h.account, "move_out", moveOut, { reading: "10" }),
    "a transfer": (h) => ask(h.office, h.account, "transfer", moveOut, { reading: "10" }),
    "staff closing the account": (h) =>
      act(h.office, () => closeAccount(h.office, h.account.id, h.office.today, "10")),
    "staff moving someone in": (h) =>
      act(h.office, () =>
        moveIn(h.office, h.account.id, "10", {
          customer: { name: "Bo" },
          class: "residential",
          openedOn: h.office.today,
        }),
      ),
    "staff starting over": (h) => (
      resetAccess(h.office, h.now()),
      setAccess(h.office, h.account, h.ada, { access: "holder", basis: "confirmed" })
    ),
  }),
)("%s ends the renter's access, code and pass", (_, end) => {
  const h = house();
  h.link(h.ada);
  h.rent();
  h.link(h.rex);
  end(h);
  expect(h.who()).toBe("Ada holder");
  expect(() => linkAccount(h.office, h.rex, h.account.number, h.account.billCode)).toThrow(
    "do not match",
  );
  expect(accountWithBillPass(h.office, billPassOf(h.office, h.account))).toBeUndefined();
});

test("a guest is given neither the code nor the customer's contact details", () => {
  const { office, account, ada, rex, link } = house();
  link(ada, rex);
  expect(JSON.stringify(accountScopeOf(office, rex, account.id, "pay").account)).not.toMatch(
    new RegExp(`${account.billCode}|ada@|555 0142|Home Lane`),
  );
});

test("the customer and the holder are told of a new person, and the holder is asked to review", () => {
  const { office, account, ada, rex, link } = house("bills@example.com");
  const needsReview = () => accountScopeOf(office, ada, account.id).needsReview;
  link(ada);
  expect(needsReview()).toBe(false);
  link(rex);
  expect(mailOf(office).map(({ to, subject }) => `${to}${/: .*/.exec(subject)}`)).toEqual([
    "bills@example.com: Ada is now a holder of this account",
    "bills@example.com: Rex can now see this account",
    "ada@example.com: Rex can now see this account",
  ]);
  expect(needsReview()).toBe(true);
  finishReview(office, account, ada);
  expect(needsReview()).toBe(false);
});

test.each(
  Object.entries({
    "is removed": (h) => removePerson(h.office, h.now(), h.ada, h.rex.id),
    "outstays the only holder": (h) =>
      [h.ada, h.rex].forEach((user) => leaveAccount(h.office, h.now(), user)),
    "is lowered to viewing, and leaves": (h) => {
      changeShare(h.office, h.now(), h.ada, h.rex.id, "view");
      leaveAccount(h.office, h.now(), h.rex);
    },
  }),
)("someone who %s cannot link again with the same code", (_, play) => {
  const h = house();
  h.link(h.ada, h.rex);
  play(h);
  expect(() => linkAccount(h.office, h.rex, h.account.number, h.account.billCode)).toThrow(
    "do not match",
  );
});

test("a holder who was alone can leave and link again with the same bill", () => {
  const { office, account, ada, link, who } = house();
  link(ada);
  leaveAccount(office, account, ada);
  linkAccount(office, ada, account.number, account.billCode);
  expect(who()).toBe("Ada holder");
});

test("no guest or later holder can turn the first holder out, and staff can", () => {
  const { office, now, ada, rex, sam, link, who } = house();
  link(ada, rex, sam);
  changeShare(office, now(), ada, rex.id, "holder");
  for (const by of [ada, rex, sam])
    expect(() => removePerson(office, now(), by, ada.id)).toThrow("cannot change a holder");
  inviteGuest(office, now(), "ada-again@example.com", "pay", "en");
  removePerson(office, now(), "staff", ada.id);
  expect([who(), guestInvitationsTo(office, now())]).toEqual(["Rex holder, Sam pay", []]);
});

describe("confirming the customer's email", () => {
  function claimed() {
    allowMail();
    const h = house("owner@example.com");
    h.link(h.rex, h.ada);
    for (let tries = 0; tries < 2; tries++) claimAccount(h.office, h.account.id, h.ada);
    return { ...h, sent: personalMail(h.office) };
  }

  test("takes one link to that address, which only the asker can use, and outranks the first to link", () => {
    const { office, now, ada, rex, sent, who } = claimed();
    expect(sent.map(({ to }) => to)).toEqual(["owner@example.com"]);
    expect(() => act(office, () => confirmOwner(office, sent[0].token, rex))).toThrow(
      "another email",
    );
    confirmOwner(office, sent[0].token, ada);
    removePerson(office, now(), ada, rex.id);
    expect(who()).toBe("Ada holder");
  });

  test("proves nothing for 30 days after the address was changed online", () => {
    const { office, account, now, ada, rex, sent } = claimed();
    savePreferences(office, now(), { email: rex.email });
    expect(() => confirmOwner(office, sent[0].token, ada)).toThrow("expired");
    const mayAfter = (days) =>
      mayConfirmOwner(on(office, addDays(office.today, days)), account.id, rex);
    expect([0, 29, 30].map(mayAfter)).toEqual([false, false, true]);
  });

  test("cannot overrule staff's word that someone is the renter", () => {
    const { office, account, now, rex, rent } = claimed();
    rent();
    changeShare(office, now(), "staff", rex.id, "renter");
    expect(() => claimAccount(office, account.id, rex)).toThrow("Call the office");
  });
});
