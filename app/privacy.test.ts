// Opens every page and download as each person who must not see something, and reads what comes back.
import { readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { prerender } from "react-dom/static";
import { beforeAll, expect, test, vi } from "vitest";
import { database } from "@/db/connection";
import { secretToken } from "@/lib/core/codes";
import { findApplication } from "@/lib/operations/applications/applications";
import { saveUnsentApplication, submitApplication } from "@/lib/operations/applications/apply";
import { approveApplication } from "@/lib/operations/applications/decide";
import {
  dateNotices,
  prepareNotice,
  recordNoticeMailed,
} from "@/lib/operations/collections/notices";
import { openAccount } from "@/lib/operations/service/open";
import { SHEETS } from "@/lib/output/reports/sheets";
import { keepDocument } from "@/lib/platform/documents/documents";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";
import { accountById } from "@/lib/records/accounts/find";
import { grantAccess, linkAccount } from "@/lib/records/auth/access";
import { noticeOf } from "@/lib/records/standing/service";
import { act, addAccount, ask, bill, on, read, testOffice, textOfPdf } from "@/testing/office";
import { person } from "@/testing/people";
import { currentUser } from "./_doors/session";

vi.mock("server-only", () => ({}));
vi.mock("next/server", () => ({ connection() {} }));
vi.mock("next/headers", () => ({
  headers: async () => new Headers(),
  cookies: async () => new Map(),
}));
vi.mock("./_doors/session", () => ({ currentUser: vi.fn(), sessionToken() {} }));
vi.mock("@/components/staff/keep-fresh", () => ({ KeepFresh: () => null }));

const people = {};
const choices = {};
let codes;

function approveApplicant(office) {
  const token = secretToken();
  const { value: request } = readQuoteRequest(office.utility.tariff, office.version, {
    meter_size: "5/8",
  });
  const details = {
    name: "Nia New",
    email: "nia@example.com",
    phone: "512 555 0100",
    language: "en",
  };
  const current = () => findApplication(office, token);
  act(office, () => {
    saveUnsentApplication(office, token, { ...details, serviceAddress: "2 Creek Road", request });
    submitApplication(office, current(), details.name);
    approveApplication(office, current(), { cents: { meter_installation: 8500 } });
  });
  return accountById(office, current().accountId);
}

/** A rented house under notice, with one medical hold in force and another asked for, and an approved applicant. */
beforeAll(() => {
  const settings = { phone: "512 555 0100", address: "1 Main Street", officeHours: "8 to 5" };
  const office = testOffice("wimberley", { settings, db: database(), today: "2026-04-01" });
  const account = addAccount(office, {
    customer: { email: "ada@example.com", phone: "512 555 0142", mailingAddress: "9 Home Lane" },
  });
  read(office, account, { "2026-02-01": 100 });
  bill(office, "2026-02-03");
  const march = on(office, "2026-03-10");
  act(march, () => {
    prepareNotice(march, account.id);
    dateNotices(march);
    recordNoticeMailed(march, noticeOf(march, account.id), march.today);
  });
  const applicant = approveApplicant(office);
  const location = {
    address: "9 Home Lane",
    attributes: { inside_city: "no" },
    meter: { size: "5/8", reading: "0" },
  };
  act(office, () =>
    openAccount(office, {
      customer: account.customerId,
      location,
      class: "residential",
      openedOn: "2026-01-01",
      isNewService: false,
    }),
  );

  linkAccount(office, (people.holder = person(office, "Ada")), account.number, account.billCode);
  ask(office, account, "renter_billing", { renterName: "Rex", renterAddress: "1 Creek Road" }, {});
  linkAccount(office, (people.renter = person(office, "Rex")), account.number, account.billCode);
  ask(
    office,
    account,
    "medical_hold",
    { hasDoctor: "yes" },
    { until: "2099-01-01", note: "For the dialysis." },
  );
  const { id: requestId } = ask(office, account, "medical_hold", { hasDoctor: "yes" });
  const letter = {
    kind: "upload",
    name: "dialysis.png",
    type: "png",
    content: Buffer.from("dialysis"),
  };
  keepDocument(office, { accountId: account.id, requestId }, letter);
  for (const role of ["clerk", "field", "read_only"])
    grantAccess(office, (people[role] = person(office, role)), role);

  const idsIn = (table) => office.db.$client.prepare(`select id from ${table}`).pluck().all();
  Object.assign(choices, {
    utility: ["wimberley"],
    year: [2026],
    sheet: Object.keys(SHEETS),
    report: Object.keys(SHEETS),
    account: idsIn("accounts"),
    event: idsIn("events"),
    request: idsIn("requests"),
    document: idsIn("documents"),
    message: idsIn("outbox"),
  });
  codes = new RegExp(`${account.billCode}|${applicant.billCode}`);
});

const paramsFor = (file) =>
  [...file.matchAll(/\[(\w+)\]/g)].reduce(
    (all, [, name]) =>
      all.flatMap((params) =>
        (choices[name] ?? [1]).map((value) => ({ ...params, [name]: String(value) })),
      ),
    [{}],
  );

async function contentOf({ default: Page, GET }, params) {
  const context = { params: Promise.resolve(params), searchParams: Promise.resolve({}) };
  if (Page) return text((await prerender(await Page(context), { onError() {} })).prelude);
  const response = await GET?.(new Request("http://localhost/"), context);
  if (response?.headers.get("content-type") === "application/pdf")
    return textOfPdf(await response.arrayBuffer());
  return (await response?.text()) ?? "";
}

/** What each page and download under a folder says to someone. One that turns them away says nothing. */
async function sweep(folder, who) {
  vi.mocked(currentUser).mockResolvedValue(people[who]);
  const said = [];
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!/(^|[\\/])(page|route)\.tsx?$/.test(name)) continue;
    const file = `${folder}/${name.replaceAll("\\", "/")}`;
    const entrance = await import(`${process.cwd()}/${file}`);
    for (const params of paramsFor(file)) {
      const content = await contentOf(entrance, params).catch((error) => {
        if (!error.digest) throw error;
        return "";
      });
      said.push({ name: name.replaceAll("\\", "/"), content });
    }
  }
  return (secret) => [
    ...new Set(said.filter(({ content }) => secret.test(content)).map(({ name }) => name)),
  ];
}

const MEDICAL = /medical|dialysis|doctor|seriously ill/i;
const SLOW = 120_000;

test(
  "a clerk is shown codes and medical papers, so the sweep can find them",
  async () => {
    const showing = await sweep("app/staff/[utility]", "clerk");
    expect(showing(codes)).toEqual(
      expect.arrayContaining([
        "accounts/[account]/page.tsx",
        "applications/[application]/page.tsx",
        "letters/[event]/route.ts",
      ]),
    );
    expect(showing(MEDICAL)).toEqual(
      expect.arrayContaining([
        "page.tsx",
        "requests/[request]/page.tsx",
        "documents/[document]/route.ts",
        "export/[sheet]/route.ts",
      ]),
    );
  },
  SLOW,
);

test.each(["field", "read_only"])(
  "%s staff are shown neither",
  async (role) => {
    const showing = await sweep("app/staff/[utility]", role);
    expect(showing(/Ada Rivers/)).toContain("accounts/[account]/page.tsx");
    expect({ codes: showing(codes), medical: showing(MEDICAL) }).toEqual({
      codes: [],
      medical: [],
    });
  },
  SLOW,
);

test(
  "a renter is shown neither, nor the owner's details or other account",
  async () => {
    const showing = await sweep("app/account", "renter");
    expect(showing(/1 Creek Road/)).toContain("[account]/bills/[bill]/pdf/route.ts");
    expect({
      codes: showing(codes),
      medical: showing(/medical|dialysis/i),
      owners: showing(/ada@|555 0142|Home Lane/i),
    }).toEqual({ codes: [], medical: [], owners: [] });
  },
  SLOW,
);
