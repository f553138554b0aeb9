// Finds every server action, route and page by itself, and tries each as everyone who might knock.
import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { database } from "@/db/connection";
import { permits, STAFF_ROLES } from "@/lib/platform/office/permissions";
import { accountScopeOf, grantAccess, linkAccount, staffOffice } from "@/lib/records/auth/access";
import { createUser } from "@/lib/records/auth/users";
import { addAccount, bill, read, testOffice } from "@/testing/office";
import { currentUser } from "./_doors/session";

vi.mock("server-only", () => ({}));
vi.mock("next/cache", () => ({ refresh() {} }));
vi.mock("next/server", () => ({ connection() {} }));
vi.mock("next/headers", () => ({
  headers: async () => new Headers(),
  cookies: async () => new Map(),
}));
vi.mock("./_doors/session", () => ({
  currentUser: vi.fn(),
  sessionToken() {},
  handlers: { GET() {}, POST() {} },
}));
vi.mock("@/lib/records/auth/access", { spy: true });

/** Everything outside /staff and /account must be named here, as open to anyone or to whoever has its secret. */
const OPEN = `
  page sign-in/page register/page actions sign-in/actions sign-in/forgot/page
  sign-in/link/page sign-in/link/[token]/page sign-in/owner/[token]/page
  sign-in/confirm/[token]/page sign-in/join/[token]/page sign-in/reset/[token]/page setup/[token]/page setup/[token]/actions
  api/auth/[...nextauth]/route api/health/route api/health/[token]/route api/stripe/[utility]/route api/twilio/[utility]/route
  api/v1/utilities/[utility]/estimate/route api/v1/utilities/[utility]/quote/route
  [utility]/page [utility]/rates/page [utility]/estimate/page [utility]/status/page [utility]/logo/route
  [utility]/watering/page [utility]/watering/calendar.ics/route
  [utility]/pay/page [utility]/pay/actions [utility]/pay/[pass]/page [utility]/pay/[pass]/bank/page [utility]/pay/[pass]/card/page [utility]/texts/page [utility]/pay/receipt/[key]/page
  [utility]/apply/page [utility]/apply/actions [utility]/apply/cost/page [utility]/apply/details/page [utility]/apply/[token]/page
  [utility]/apply/[token]/documents/route [utility]/apply/[token]/documents/[document]/route [utility]/apply/[token]/letters/[event]/route
`
  .trim()
  .split(/\s+/);

const sources = ["app", "components", "lib"].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.test)\.tsx?$/.test(name))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
);
const hasActions = (file) => /["']use server["']/.test(readFileSync(file, "utf8"));

const entrances = [];
for (const file of sources.filter(
  (file) => /^app\/(.*\/)?(page|route)\./.test(file) || hasActions(file),
)) {
  const exported = Object.entries(await import(`${process.cwd()}/${file}`));
  const isAction = hasActions(file);
  const path = file.replace(/^app\/|\.tsx?$/g, "");
  for (const [name, run] of exported.filter(
    ([name]) => isAction || /^(default|[A-Z]+)$/.test(name),
  )) {
    entrances.push({
      path,
      name,
      run,
      isAction,
      changes: isAction || !["default", "GET"].includes(name),
    });
  }
}
const under = (prefix) => entrances.filter(({ path }) => path.startsWith(prefix));

const people = {};
beforeAll(() => {
  const db = database();
  const [ours, theirs] = ["wimberley", "monarch"].map((name) => testOffice(name, { db }));
  const [account, neighbors] = [addAccount(ours), addAccount(ours)];
  read(ours, account, { "2026-02-01": 100 });
  bill(ours, "2026-02-03");
  const person = (name) =>
    (people[name] = createUser(ours, { name, email: `${name}@example.com` }));
  for (const role of STAFF_ROLES) grantAccess(ours, person(role), role);
  grantAccess(theirs, person("outsider"), "administrator");
  linkAccount(ours, person("holder"), account.number, account.billCode);
  linkAccount(ours, person("neighbor"), neighbors.number, neighbors.billCode);
  for (const access of ["view", "pay"])
    db.$client
      .prepare("insert into account_links (user_id, account_id, access) values (?, ?, ?)")
      .run(person(access).id, account.id, access);
});

/** Knocks with Wimberley, and record 1 wherever an id is wanted. Staff, who can change things, get the neighbor's account. */
async function knock({ path, name, run, isAction }, who) {
  vi.clearAllMocks();
  vi.mocked(currentUser).mockResolvedValue(people[who]);
  const ids = [...path.matchAll(/\[(\w+)\]/g)].map(([, param]) => [param, "1"]);
  const values = {
    ...Object.fromEntries(ids),
    account: path.startsWith("staff") ? "2" : "1",
    utility: "wimberley",
  };
  const context = { params: Promise.resolve(values), searchParams: Promise.resolve({}) };
  const form = new FormData();
  for (const entry of Object.entries(values)) form.set(...entry);
  const written = () => database().$client.prepare("select total_changes()").pluck().get();
  const before = written();
  const args = isAction
    ? [{}, form]
    : name === "default"
      ? [context]
      : [new Request("http://localhost/", { method: name }), context];
  const answer = await run(...args).then(
    () => "answered",
    (error) => {
      if (!error.digest) throw error;
      return error.digest.endsWith(";404") ? "missing" : error.digest.split(";")[2];
    },
  );
  return { answer, wrote: written() !== before };
}

const passed = (door) => vi.mocked(door).mock.results.some(({ type }) => type === "return");
const SENT_TO_SIGN_IN = { answer: "/sign-in", wrote: false };
const TURNED_AWAY = { answer: "missing", wrote: false };

test("nothing is open unless it is listed as open", () => {
  const others = entrances.filter(({ path }) => !/^(staff|account)\//.test(path));
  expect([...new Set(others.map(({ path }) => path))].sort()).toEqual(OPEN.sort());
});

test.each(entrances.filter(({ isAction }) => isAction))(
  "$path $name declares whom it is for",
  ({ run }) => {
    expect(run.door).toEqual(expect.any(String));
  },
);

describe.each(under("staff/[utility]/"))("$path $name", (entrance) => {
  test("is closed to all but this utility's staff", async () => {
    expect(await knock(entrance, "visitor")).toEqual(SENT_TO_SIGN_IN);
    for (const who of ["holder", "neighbor", "outsider"])
      expect(await knock(entrance, who), who).toEqual(TURNED_AWAY);
  });

  test("admits just the roles with its permission", async () => {
    const admitted = [];
    for (const role of STAFF_ROLES) {
      const outcome = await knock(entrance, role);
      const permission = vi.mocked(staffOffice).mock.calls[0][3];
      expect(passed(staffOffice), role).toBe(permits(role, permission));
      if (passed(staffOffice)) admitted.push(role);
      else expect(outcome, role).toEqual(TURNED_AWAY);
    }
    expect(admitted).toContain("administrator");
    if (entrance.path.includes("/settings/")) expect(admitted).toEqual(["administrator"]);
    if (entrance.changes) expect(admitted).not.toContain("read_only");
    if (entrance.changes && !/reads|meter|work-orders|addNote/.test(entrance.path + entrance.name))
      expect(admitted).not.toContain("field");
  });
});

test.each(under("account/[account]/"))(
  "$path $name is for that account's people alone",
  async (entrance) => {
    expect(await knock(entrance, "visitor")).toEqual(SENT_TO_SIGN_IN);
    for (const who of ["neighbor", "outsider", ...STAFF_ROLES])
      expect(await knock(entrance, who), who).toEqual(TURNED_AWAY);
    const isHoldersOwn =
      entrance.changes || /requests|documents|letters|autopay|messages/.test(entrance.path);
    const isPaying = entrance.path.endsWith("/pay/page");
    for (const [who, mayEnter] of Object.entries({
      holder: true,
      pay: !isHoldersOwn,
      view: !isHoldersOwn && !isPaying,
    })) {
      await knock(entrance, who);
      expect(passed(accountScopeOf), who).toBe(mayEnter);
    }
  },
);

test.each([...under("account/"), ...under("staff/")].filter(({ path }) => !path.includes("[")))(
  "$path $name needs a sign-in",
  async (entrance) => {
    expect(await knock(entrance, "visitor")).toEqual(SENT_TO_SIGN_IN);
  },
);
