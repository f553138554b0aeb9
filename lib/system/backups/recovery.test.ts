import { unzipSync } from "fflate";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { dataPath } from "@/db/paths";
import { addUpload } from "@/lib/operations/imports/uploads";
import { keepDocument } from "@/lib/platform/documents/documents";
import { seal, unseal } from "@/lib/platform/host/sealing";
import { uploadPath } from "@/lib/platform/host/uploads";
import { grantAccess } from "@/lib/records/auth/access";
import { createUser } from "@/lib/records/auth/users";
import { addAccount, balance, on, pay, read, testOffice } from "@/testing/office";
import { installation, moveTo, reopen } from "@/testing/installation";
import { backUp, backUpDaily, dailyBackups } from "./backup";
import { fullExport } from "./full-export";
import { restore } from "./restore";

test("a backup taken during payments restores as one moment, with its uploads", async () => {
  const { office, account, file } = installation();
  writeFileSync(uploadPath("upload"), "account,date,reading");
  addUpload(office, { kind: "reads", fileName: "reads.csv", storedAs: "upload" });
  const [sealed, key] = [seal("bank", "12345678"), dataPath("secrets", "encryption")];
  const backup = backUp(office, file);
  for (let payments = 0; payments < 50; payments++, await breathe())
    pay(office, account, "2026-02-10", "1.00");
  await backup;

  moveTo();
  expect(await restore(file, { key })).toMatchObject({ hasKey: true });
  expect(balance(reopen(office), account)).toMatch(/^\d\d\.97$/);
  expect([readFileSync(uploadPath("upload"), "utf8"), unseal("bank", sealed)]).toEqual([
    "account,date,reading",
    "12345678",
  ]);

  moveTo();
  expect(await restore(file)).toMatchObject({ hasKey: false });
  expect(() => unseal("bank", sealed)).toThrow("Put back the file secrets/encryption");
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length / 2)],
  ["with a changed byte", (bytes) => bytes.with(bytes.length >> 1, ~bytes[bytes.length >> 1])],
  ["that is something else", () => "account,balance"],
  ["that is empty", () => ""],
])("a backup %s replaces nothing", async (_, damage) => {
  const { office, account, file } = installation();
  await backUp(office, file);
  writeFileSync(file, damage(readFileSync(file)));
  office.db.$client.close();
  await expect(restore(file, { replace: true })).rejects.toThrow(
    "backup.tar.gz is not a whole backup",
  );
  expect(balance(reopen(office), account)).toBe("93.97");
});

test("a database is replaced only when asked and not in use, and is kept", async () => {
  const { office, account, file } = installation();
  await backUp(office, file);
  pay(office, account, "2026-02-10", "90.00");
  await expect(restore(file)).rejects.toThrow("already has a database");
  await expect(restore(file, { replace: true })).rejects.toThrow("Stop the server");
  office.db.$client.close();
  await expect(restore(file, { replace: true, key: file })).rejects.toThrow("is not the key");
  const { aside } = await restore(file, { replace: true });
  expect([balance(reopen(office), account), existsSync(join(aside, "gallonage.db"))]).toEqual([
    "93.97",
    true,
  ]);
});

test("one backup is taken a day, however many ask, and the oldest go", async () => {
  const { office } = installation();
  vi.stubEnv("GALLONAGE_BACKUPS_KEPT", "2");
  for (const day of ["2026-03-01", "2026-03-02", "2026-03-03"]) {
    expect(await Promise.all([backUpDaily(on(office, day)), backUpDaily(on(office, day))])).toEqual(
      [`gallonage-${day}.tar.gz`, undefined],
    );
  }
  expect(dailyBackups()).toEqual(["gallonage-2026-03-03.tar.gz", "gallonage-2026-03-02.tar.gz"]);
});

test("the full export has all of one utility, none of another, and no secrets", () => {
  const { office, account } = installation();
  const other = testOffice("monarch", { db: office.db });
  read(other, addAccount(other, { customer: { name: "Zed Elsewhere" } }), {
    "2026-02-01": 777_777,
  });
  grantAccess(
    office,
    createUser(office, {
      name: "=Clerk()",
      email: "clerk@example.com",
      passwordHash: "a-secret-hash",
    }),
    "clerk",
  );
  keepDocument(
    office,
    { accountId: account.id },
    { kind: "upload", name: "deed.pdf", type: "pdf", content: Buffer.from("%PDF") },
  );
  const files = Object.entries(unzipSync(Buffer.concat([...fullExport(office)]))).map(
    ([name, bytes]) => [name, Buffer.from(bytes).toString()],
  );
  expect(Object.fromEntries(files)).toMatchObject({
    "tariff.yaml": expect.stringContaining("Wimberley"),
    "tables/bills.csv": expect.stringContaining(",12500,read,0,9397,"),
    "tables/users.csv": expect.stringContaining("'=Clerk()"),
    "documents/1.pdf": "%PDF",
  });
  expect(files.join()).not.toMatch(/Elsewhere|777777|a-secret-hash/);
});
