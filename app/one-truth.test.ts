// Takes an account in each situation to every page, paper and email, and finds the same figures on each.
import { buffer } from "node:stream/consumers";
import { prerender } from "react-dom/static";
import { afterAll, describe, expect, test, vi } from "vitest";
import { database } from "@/db/connection";
import { accountLinks } from "@/db/schema";
import { secretToken } from "@/lib/core/codes";
import { statementOf } from "@/lib/operations/billing/statement";
import { dateNotice, recordNoticeMailed } from "@/lib/operations/collections/notices";
import { shutOffForNonpayment } from "@/lib/operations/collections/shutoffs";
import { startAutopay } from "@/lib/operations/payments/bank/autopay";
import { payByDraft } from "@/lib/operations/payments/bank/mandates";
import { closeAccount } from "@/lib/operations/service/moves";
import { compose } from "@/lib/output/channels/email/compose";
import { billPdf } from "@/lib/output/print/bill-pdf";
import { receiptPdf } from "@/lib/output/print/receipt";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { eventsOf } from "@/lib/platform/timeline/events";
import { billPassOf } from "@/lib/records/auth/bill-pass";
import { createUser } from "@/lib/records/auth/users";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";
import { noticeOf } from "@/lib/records/standing/service";
import { BANK, bankAccount, CONTACT, mornings } from "@/testing/collections";
import {
  act,
  addAccount,
  ask,
  bill,
  fresh,
  liveBills,
  on,
  pay,
  read,
  testOffice,
  textOfPdf,
} from "@/testing/office";
import PassPage from "./[utility]/pay/[pass]/page";
import ReceiptPage from "./[utility]/pay/receipt/[key]/page";
import { currentUser } from "./_doors/session";
import BillPage from "./account/[account]/bills/[bill]/page";
import Overview from "./account/[account]/page";
import PayPage from "./account/[account]/pay/page";
import AccountsPage from "./account/page";

const jar = vi.hoisted(() => new Map());
vi.mock("server-only", () => ({}));
vi.mock("next/cache", () => ({ refresh() {} }));
vi.mock("next/server", () => ({ connection() {} }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(), cookies: async () => jar }));
vi.mock("./_doors/session", () => ({ currentUser: vi.fn() }));

const TODAY = "2026-04-08";
const DAYS = {
  "Apr 14": ["April 14, 2026", "14 de abril de 2026", "Apr 14, 2026", "14 abr 2026"],
  "Apr 13": ["April 13, 2026", "13 de abril de 2026", "Apr 13, 2026", "13 abr 2026"],
  "Apr 24": ["April 24, 2026", "24 de abril de 2026", "Apr 24, 2026", "24 abr 2026"],
  "Apr 27": ["April 27, 2026", "27 de abril de 2026", "Apr 27, 2026", "27 abr 2026"],
  "May 1": ["May 1, 2026", "1 de mayo de 2026", "May 1, 2026", "1 may 2026"],
};

const paysMarch = (office, account) =>
  pay(on(office, "2026-03-10"), account, "2026-03-10", "93.97");

/**
 * Wimberley bills 12,500 gallons as $93.97, on March 5 (due the 23rd) and April 8 (due the 24th). Its
 * late fee is $5.00 and its trip fee $50.00. Everyone pays $10.00 online on April 8, before the bill goes
 * out, so an unpaid March leaves $88.97 past due. A notice of April 1 gives until Monday the 13th.
 */
const SITUATIONS = {
  current: { march: paysMarch, figures: ["$83.97", "Apr 24"] },
  credit: {
    march: (office, account) => pay(on(office, "2026-03-10"), account, "2026-03-10", "200.00"),
    figures: ["$22.06"],
    says: { en: /credit/i, es: /saldo a favor/i },
  },
  "past due": {
    figures: ["$88.97", "$93.97", "Apr 24"],
    says: { en: /past due/i, es: /vencido/i },
  },
  "under notice": {
    figures: ["$88.97", "Apr 13", "Apr 14", "$93.97", "Apr 24"],
    isNoticed: true,
    says: { en: /shut ?off/i, es: /cort/i },
    firstSum: "88.97",
  },
  off: {
    isNoticed: true,
    isOff: true,
    figures: ["$88.97", "$143.97", "Apr 24"],
    says: { en: /shut off|restore/i, es: /restablec/i },
    firstSum: "88.97",
  },
  autopay: {
    march(office, account) {
      paysMarch(office, account);
      act(on(office, "2026-03-10"), () =>
        startAutopay(on(office, "2026-03-10"), account, bankAccount()),
      );
    },
    figures: ["$83.97", "Apr 24"],
    says: { en: /autopay/i, es: /pago automático/i },
    never: /late fee|recargo|Make checks|Haga su cheque/,
  },
  plan: {
    // $98.97 in three payments of $32.99, the first on Monday, April 27. The $10.00 goes to the bill due first.
    afterFee: (office, account) =>
      ask(office, account, "payment_plan", { months: "3" }, { months: 3 }),
    figures: ["$83.97", "Apr 24", "$32.99", "Apr 27"],
    says: { en: /plan/, es: /plan/ },
    never: /past due|vencido/i,
    firstSum: "116.96",
  },
  dispute: {
    isNoticed: true,
    afterNotice: (office, account) =>
      ask(office, account, "dispute", {
        bill: String(liveBills(office, account)[0].id),
        description: "Too high",
      }),
    figures: ["$88.97", "$93.97", "Apr 24"],
    says: { en: /on hold until|end the notice/, es: /en suspenso hasta|anular el aviso/ },
    never: /April 14|Apr 14|14 de abril|14 abr/,
  },
  "medical hold": {
    isNoticed: true,
    afterNotice: (office, account) =>
      ask(office, account, "medical_hold", { hasDoctor: "yes" }, { until: "2026-05-01" }),
    figures: ["$88.97", "May 1", "$93.97", "Apr 24"],
    never: /April 14|Apr 14|14 de abril|14 abr/,
  },
  final: {
    march: paysMarch,
    isFinal: true,
    figures: ["$83.97", "Apr 24"],
    says: { en: /closed|Amount due/, es: /se cerró|Total a pagar/ },
  },
};

vi.stubEnv("GALLONAGE_URL", "https://water.example");
const settings = { ...CONTACT, bank: BANK };
const town = testOffice("wimberley", { today: "2026-03-05", settings, db: database() });
const office = on(town, TODAY);
const people = Object.entries(SITUATIONS).flatMap(([name, situation]) =>
  ["en", "es"].map((language) => {
    const customer = {
      email: `${name.replace(" ", "-")}-${language}@example.com`,
      language,
      paperless: true,
    };
    const account = addAccount(town, { openedOn: "2026-02-01", customer });
    return { name, language, ...situation, account, key: secretToken() };
  }),
);

/** Runs a part of each situation, on a day. */
function onDay(day, part) {
  for (const person of people) part(person)?.(on(town, day), fresh(town, person.account));
}

onDay("2026-03-01", () => (then, account) => read(then, account, { "2026-03-01": 12_500 }));
bill(town, "2026-03-05");
onDay("2026-03-10", ({ march }) => march);
mornings(town, "2026-03-24");
onDay("2026-03-25", ({ afterFee }) => afterFee);
for (const [day, isMailed] of [
  ["2026-03-25", ({ isOff }) => isOff],
  ["2026-04-01", ({ isNoticed, isOff }) => isNoticed && !isOff],
])
  onDay(day, (person) => (isMailed(person) ? mailNoticeOf : undefined));
onDay(
  "2026-04-01",
  ({ isFinal }) =>
    (then, account) =>
      isFinal
        ? act(then, () => closeAccount(then, account.id, "2026-03-31", "25000"))
        : read(then, account, { "2026-04-01": 25_000 }),
);
onDay("2026-04-02", ({ afterNotice }) => afterNotice);
onDay("2026-04-07", ({ isOff }) =>
  isOff ? (then, account) => act(then, () => shutOffForNonpayment(then, account)) : undefined,
);
bill(office, TODAY);
for (const { account, key } of people)
  act(office, () =>
    payByDraft(office, account, { cents: 1000, shownCents: -Infinity, key }, bankAccount()),
  );

function mailNoticeOf(then, account) {
  act(then, () => {
    dateNotice(then, noticeOf(then, account.id));
    recordNoticeMailed(then, noticeOf(then, account.id), then.today);
  });
}

const spare = addAccount(town);
vi.useFakeTimers({ toFake: ["Date"], now: office.clock() });
afterAll(() => vi.useRealTimers());

async function htmlOf(page, params) {
  const { prelude } = await prerender(
    await page({ params: Promise.resolve(params), searchParams: Promise.resolve({}) }),
  );
  return new Response(prelude).text();
}
const textOf = (html) =>
  html
    .replace(/<!--.*?-->/g, "")
    .replace(/<[^>]+>/g, " ")
    .replace(/\s+/g, " ");

describe.each(people)("$name, in $language", (person) => {
  const { language, figures, says, never, firstSum, key } = person;
  const account = fresh(office, person.account);
  const billId = liveBills(office, account).at(-1).id;
  const words = wordsIn(language, office.utility.tariff);
  const paperOn = async (then) =>
    textOfPdf(await buffer(billPdf(then, account, statementOf(then, account, billId), words)));

  test("every surface gives the same amounts and dates, and a reprint does too", async () => {
    vi.stubEnv("GALLONAGE_URL", "https://water.example");
    const user = createUser(office, { name: "Ada", email: account.email });
    for (const { id } of [account, spare])
      office.db.insert(accountLinks).values({ userId: user.id, accountId: id }).run();
    jar.set("language", { value: language });
    const own = { account: String(account.id), bill: String(billId) };
    const guest = { utility: "wimberley", pass: billPassOf(office, account), key };

    const email = compose(
      office,
      { kind: "bill", accountId: account.id, billId },
      { isGoingOut: true },
    );
    const paper = await paperOn(office);
    const stubAt = paper.search(
      /Return this part|Keep this part|Envíe esta parte|Guarde esta parte/,
    );
    const received = eventsOf(office, { accountId: account.id }).find(
      ({ kind }) => kind === "payment_received",
    );

    vi.mocked(currentUser).mockResolvedValue(undefined);
    const payPage = await htmlOf(PassPage, guest);
    const shared = {
      paper: paper.slice(0, stubAt),
      stub: paper.slice(stubAt),
      email: email.text,
      "guest's pay page": textOf(payPage),
      receipt: textOf(await htmlOf(ReceiptPage, guest)),
      "receipt by email": compose(office, { kind: "event", eventId: received.id }).text,
      "receipt on paper": await textOfPdf(
        receiptPdf(office, entryWithKey(office, ledgerKey.online(key))),
      ),
    };
    vi.mocked(currentUser).mockResolvedValue(user);
    const surfaces = {
      ...shared,
      overview: textOf(await htmlOf(Overview, own)),
      "bill page": textOf(await htmlOf(BillPage, own)),
      "pay page": textOf(await htmlOf(PayPage, own)),
      "landlord's list": textOf(await htmlOf(AccountsPage, {})),
    };

    for (const [surface, text] of Object.entries(surfaces)) {
      for (const figure of figures) {
        const [long, short] = DAYS[figure]?.filter(
          (_, at) => at % 2 === Number(language === "es"),
        ) ?? [figure, figure];
        expect(
          text.replace(short, () => long),
          `${figure} on the ${surface}`,
        ).toContain(long);
      }
      if (says && !(surface === "stub" && person.name === "plan"))
        expect(text, surface).toMatch(says[language]);
      if (never && surface !== "overview" && surface !== "bill page")
        expect(text, surface).not.toMatch(never);
    }
    for (const [surface, text] of Object.entries(shared))
      expect(text, surface).not.toMatch(/medical|médic/i);
    expect(textOf(payPage)).not.toContain(account.address);
    if (firstSum)
      expect(payPage).toMatch(new RegExp(`<input[^>]*checked=""[^>]*value="${firstSum}"`));
    if (figures.length > 1) expect(email.subject).toMatch(/\$\d/);

    pay(office, account, TODAY, "500.00");
    expect(await paperOn(on(office, "2026-06-01"))).toBe(paper);
  });
});
