import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { recordFault } from "@/lib/platform/host/faults";
import { audited } from "@/lib/platform/host/host";
import { claimJob, enqueue, noteDeath } from "@/lib/platform/jobs/queue";
import { grantAccess } from "@/lib/records/auth/access";
import { backUp, backUpDaily, backupFolder } from "@/lib/system/backups/backup";
import { tasksOf } from "@/lib/system/today/tasks";
import { mornings } from "@/testing/collections";
import { workplace } from "@/testing/commands";
import { installation } from "@/testing/installation";
import { minutesLater } from "@/testing/local-server";
import { on } from "@/testing/office";
import { allowMail, person, personalMail } from "@/testing/people";
import { failingChecks, healthChecks, noteServerSettings, noteUndeclaredProxy } from "./checks";
import { healthTasks, tellOfFailingChecks } from "./telling";

const TODAY = "2026-03-01";

async function healthy() {
  const made = installation({ today: TODAY });
  allowMail();
  mornings(made.office, TODAY);
  await backUpDaily(made.office);
  expect(failingChecks(made.office)).toEqual([]);
  return made;
}

function dieTwice(office) {
  const { id } = enqueue(office, "print", 1);
  for (const death of [1, 2]) {
    expect(claimJob(office, ["print"])?.id, `before death ${death}`).toBe(id);
    noteDeath(office, id);
  }
  expect(claimJob(office, ["print"])).toBeUndefined();
}

test.each([
  [
    "Backups",
    "has been changed or removed since its test",
    () => writeFileSync(join(backupFolder(), `gallonage-${TODAY}.tar.gz`), ""),
  ],
  ["Jobs", "A print file died twice, and was set aside", dieTwice],
  [
    "Jobs",
    "A print file has not moved for over an hour",
    (office) => enqueue(minutesLater(office, -61), "print", 1),
  ],
  [
    "Proxy",
    "Set GALLONAGE_TRUSTED_PROXY=10.0.0.2",
    (office) => noteUndeclaredProxy(office, "::ffff:10.0.0.2"),
  ],
  ["Public address", "bills have no QR code", () => vi.stubEnv("GALLONAGE_URL", "")],
  [
    "Mail",
    "The password is wrong",
    (office) => recordFault(office, "mail", "The password is wrong."),
  ],
])("%s: %s, and Today says so", async (name, said, spoil) => {
  const { office } = await healthy();
  spoil(office);
  expect(failingChecks(office).map((check) => check.name)).toEqual([name]);
  expect(
    [...healthTasks(office), ...tasksOf(office)].filter(({ why }) => why?.includes(said)),
  ).toHaveLength(1);
});

test("a server that was off has missed its backup and its daily run, and a clock that went back is seen", async () => {
  const { office } = await healthy();
  audited(office, "sign in", null, () => undefined);
  const failingOn = (day) => failingChecks(on(office, day)).map(({ name }) => name);
  expect([failingOn("2026-03-04"), failingOn("2026-01-01")]).toEqual([
    ["Backups", "Daily run"],
    ["Clock"],
  ]);
});

test("an empty file is not last night's backup", async () => {
  const { office } = installation({ today: TODAY });
  mkdirSync(backupFolder(), { recursive: true });
  writeFileSync(join(backupFolder(), `gallonage-${TODAY}.tar.gz`), "");
  expect(failingChecks(office)[0].says).toContain("has not passed a restore test");
  expect(await backUpDaily(office)).toBe(`gallonage-${TODAY}.tar.gz`);
});

test("books that do not balance fail their backup, which does not count", async () => {
  const { office, file } = await healthy();
  office.db.$client.exec(
    "insert into postings (entry_id, book, cents) select entry_id, 'unheard_of', 1 from postings limit 1",
  );
  await expect(backUp(office, file)).rejects.toThrow("backup.tar.gz is not a whole backup");
  expect(failingChecks(office).map(({ name }) => name)).toEqual(["Backups", "Books"]);
});

test("the administrator is emailed of each new fault, and then once a day", async () => {
  const { office } = await healthy();
  grantAccess(office, person(office, "Olive"), "administrator");
  const mailedBy = (minutes) => {
    tellOfFailingChecks(minutesLater(office, minutes));
    return personalMail(office).length;
  };
  const before = mailedBy(0);
  dieTwice(office);
  const counts = [before, mailedBy(1), mailedBy(6)];
  noteUndeclaredProxy(office, "10.0.0.2");
  expect([...counts, mailedBy(11), mailedBy(600), mailedBy(11 + 1440)]).toEqual([0, 1, 1, 2, 2, 3]);
  expect(personalMail(office)[0]).toMatchObject({
    to: "olive@example.com",
    text: expect.stringContaining("A print file died twice"),
  });
});

test("the checks know the server's settings in a shell that lacks them", async () => {
  const { office } = await healthy();
  noteUndeclaredProxy(office, "10.0.0.2");
  vi.stubEnv("GALLONAGE_TRUSTED_PROXY", "10.0.0.2");
  noteServerSettings(office);
  for (const name of ["TRUSTED_PROXY", "URL", "SMTP_URL"]) vi.stubEnv(`GALLONAGE_${name}`, "");
  expect(failingChecks(office)).toEqual([]);
  expect(healthChecks(office)).toContainEqual({
    name: "Mail",
    status: "ok",
    says: "No fault is known.",
  });
});

test("doctor prints each check with what to do, and fails if one does", () => {
  const { run, env } = workplace({}, { GALLONAGE_URL: "https://water.example.com" });
  expect(run("doctor").stderr).toContain("There is no database");
  run("utility add wim --tariff wimberley");
  expect(run("doctor")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(
      "warning  Backups: No backup has been taken. Choose Back up now",
    ),
  });
  delete env.GALLONAGE_URL;
  expect(run("doctor")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("FAILING  Public address"),
  });
});
