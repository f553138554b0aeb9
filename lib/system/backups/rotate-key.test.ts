import { randomBytes } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dataPath } from "@/db/paths";
import { bankFileById, bankFilesOf, contentOf } from "@/lib/operations/payments/bank/files";
import { setStripeKeys } from "@/lib/operations/payments/stripe";
import { forgetKey, previousKeyPath, resealed, Sensitive } from "@/lib/platform/host/sealing";
import { saveMailSettings } from "@/lib/platform/outbox/settings";
import { accountWithBillPass, billPassOf } from "@/lib/records/auth/bill-pass";
import { sendLink } from "@/lib/records/auth/links";
import { beginTotp } from "@/lib/records/auth/totp";
import { failingChecks } from "@/lib/system/health/checks";
import { enroll, fileOf } from "@/testing/bank";
import { billedInMarch, mornings } from "@/testing/collections";
import { installation, moveTo } from "@/testing/installation";
import { allowMail, person } from "@/testing/people";
import { backUp } from "./backup";
import { restore } from "./restore";
import { rotateKey } from "./rotate-key";

const keyPath = () => dataPath("secrets", "encryption");
const keyNow = () => Buffer.from(readFileSync(keyPath(), "utf8"), "base64");

function withSecrets() {
  moveTo();
  allowMail();
  const { office, account } = billedInMarch();
  enroll(office, account);
  mornings(office, "2026-03-23");
  const bankFile = fileOf(office);
  beginTotp(office, person(office, "Ada"));
  sendLink(office, "ada@example.com", { kind: "sign_in" }, "en");
  saveMailSettings(office, { smtpUrl: "smtp://mail.invalid", from: "office@example.com" });
  const [secretKey, webhookSecret] = ["sk_test_1", "whsec_1"].map((key) => new Sensitive(key));
  setStripeKeys(office, { secretKey, webhookSecret });
  const opensBankFile = () =>
    contentOf(bankFileById(office, bankFilesOf(office)[0].id)) === bankFile;
  return { office, account, opensBankFile };
}

/** Every table with something in it that a key opens. */
function tablesOpenedBy({ db: { $client } }, key) {
  const tables = $client.prepare("select name from sqlite_schema where type = 'table' order by 1");
  return tables
    .pluck()
    .all()
    .filter((table) => {
      const text = JSON.stringify($client.prepare(`select * from "${table}"`).raw().all());
      return resealed(text, key) !== text;
    });
}

const SEALED_IN = ["bank_files", "installation", "mandates", "outbox", "users", "utilities"];

test("afterward the old key opens nothing, and the bills in people's homes still pay", () => {
  const { office, account, opensBankFile } = withSecrets();
  const [old, pass] = [keyNow(), billPassOf(office, account)];
  expect(tablesOpenedBy(office, old)).toEqual(SEALED_IN);
  const { retiredPath } = rotateKey(office);
  expect([tablesOpenedBy(office, old), tablesOpenedBy(office, keyNow())]).toEqual([[], SEALED_IN]);
  expect(readFileSync(retiredPath, "utf8")).toBe(old.toString("base64"));
  expect([opensBankFile(), accountWithBillPass(office, pass).id]).toEqual([true, account.id]);
  rotateKey(office, { endPayLinks: true });
  expect(accountWithBillPass(office, pass)).toBeUndefined();
});

test("backups from before and after it are restored in place, each with its own key", async () => {
  const { office, file } = installation();
  await backUp(office, file);
  const before = keyNow();
  rotateKey(office);
  await backUp(office, `${file}.later`);
  const after = keyNow();
  office.db.$client.close();
  for (const [backup, key] of [
    [file, before],
    [`${file}.later`, after],
  ]) {
    expect(await restore(backup, { replace: true })).toMatchObject({ hasKey: true });
    expect(keyNow()).toEqual(key);
  }
});

test("one that is cut short loses nothing, is reported, and is finished by running it again", () => {
  const { office, opensBankFile } = withSecrets();
  const old = keyNow();
  copyFileSync(keyPath(), previousKeyPath());
  writeFileSync(keyPath(), randomBytes(32).toString("base64"));
  forgetKey();
  const isReported = () => failingChecks(office).some(({ name }) => name === "Encryption key");
  expect([opensBankFile(), isReported()]).toEqual([true, true]);
  rotateKey(office);
  expect([opensBankFile(), isReported(), tablesOpenedBy(office, old)]).toEqual([true, false, []]);
});

test("it is refused when the key at hand is not this database's", () => {
  const { office } = withSecrets();
  writeFileSync(keyPath(), randomBytes(32).toString("base64"));
  forgetKey();
  expect(() => rotateKey(office)).toThrow("is not the key that this database was made with");
});
