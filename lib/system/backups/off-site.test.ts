import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateX25519Identity } from "age-encryption";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dataPath } from "@/db/paths";
import { addUpload } from "@/lib/operations/imports/uploads";
import { seal, unseal } from "@/lib/platform/host/sealing";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { uploadPath } from "@/lib/platform/host/uploads";
import { tasksOf } from "@/lib/system/today/tasks";
import { workplace } from "@/testing/commands";
import { installation, moveTo, reopen } from "@/testing/installation";
import { hasRclone, serveObjectStore } from "@/testing/object-store";
import { balance, on, pay, scratchFolder } from "@/testing/office";
import { backups, offSite } from "@/lib/system/health/backup-checks";
import { backUpDaily } from "./backup";
import { ANOTHER_SENDER } from "./sender";
import { changeRecorder, changesIn, hasLitestream } from "./changes";
import {
  backupsToDrop,
  sendLastChanges,
  sendOffSite,
  storeSettings,
  takeOverStore,
  tryAndSaveStore,
} from "./off-site";
import { readSheet, sheetText, typedSheet } from "./recovery-sheet";
import { restoreFromStore } from "./restore-from-store";
import { rotateKey } from "./rotate-key";
import { openStore } from "./store";

async function withStore() {
  const made = installation({ today: "2026-03-01" });
  const root = scratchFolder();
  const { server, settings } = await serveObjectStore(root);
  onTestFinished(() => void server.kill());
  await tryAndSaveStore(made.office, settings);
  async function night(day) {
    await backUpDaily(on(made.office, day));
    await sendOffSite(on(made.office, day));
  }
  const stored = (...names) => join(root, "books", "gallonage", ...names);
  return { ...made, server, settings, night, stored, keys: storeSettings(made.office) };
}

/** The disk dies, and somebody with the sheet runs the command on a new machine. */
function recover(office, keys) {
  office.db.$client.close();
  rmSync(dataPath(), { recursive: true });
  const machine = workplace();
  const { status, stderr } = machine.run("restore --sheet", sheetText(keys));
  expect(status, stderr).toBe(0);
  moveTo(machine.data);
  return reopen(office);
}

describe.skipIf(!hasRclone)("with a store", () => {
  test("the recovery sheet alone brings back the books, the uploads and the secrets", async () => {
    const { office, account, night, keys, stored } = await withStore();
    writeFileSync(uploadPath("upload"), "account,date,reading");
    addUpload(office, { kind: "reads", fileName: "reads.csv", storedAs: "upload" });
    await night("2026-03-01");
    rotateKey(office);
    const sealed = seal("bank", "12345678");
    pay(office, account, "2026-03-01", "90.00");
    await night("2026-03-02");

    const back = recover(office, keys);
    expect([
      balance(back, account),
      readFileSync(uploadPath("upload"), "utf8"),
      unseal("bank", sealed),
      storeSettings(back),
    ]).toEqual(["3.97", "account,date,reading", "12345678", keys]);
    for (const folder of ["backups", "keys"])
      for (const name of readdirSync(stored(folder)))
        expect(readFileSync(stored(folder, name), "latin1")).toMatch(/^age-encryption\.org\/v1/);
  });

  test.skipIf(!hasLitestream())(
    "payments made since the backup come back too, to the last before a stop",
    async () => {
      vi.stubEnv("GALLONAGE_PATIENCE_MS", "");
      const { office, account, night, keys } = await withStore();
      await night("2026-03-01");
      vi.stubEnv("GALLONAGE_PATIENCE_MS", "100");
      const recorder = changeRecorder();
      onTestFinished(recorder.stop);
      const sent = async () => {
        await sendOffSite(office, recorder);
        return (await changesIn(openStore(keys))).map(({ name }) => name.slice(-20)).sort();
      };
      await expect.poll(sent, { timeout: 30_000 }).not.toEqual([]);
      pay(office, account, "2026-03-01", "90.00");
      const rebuilt = async () => {
        await sent();
        const machine = workplace({ "sheet.txt": sheetText(keys) });
        machine.run("restore --sheet sheet.txt");
        return machine.run("export balances --utility wimberley").stdout;
      };
      await expect.poll(rebuilt, { timeout: 40_000 }).toContain(",3.97");
      pay(office, account, "2026-03-01", "3.00");
      await sendLastChanges(office, recorder);
      expect(balance(recover(office, keys), account)).toBe("0.97");
    },
  );

  test("a restored copy leaves the store alone until it is made the sender, and then the first copy is told", async () => {
    const { office, account, night, keys, stored } = await withStore();
    await night("2026-03-01");
    const [real, copy] = [dataPath(), scratchFolder()];
    moveTo(copy);
    await restoreFromStore(keys);
    const restored = on(reopen(office), "2026-03-02");
    expect(backups(restored).status).not.toBe("failing");
    pay(restored, account, "2026-03-02", "90.00");
    await backUpDaily(restored);
    await sendOffSite(restored);
    expect([offSite(restored).says, readdirSync(stored("backups")).length]).toEqual([
      ANOTHER_SENDER,
      1,
    ]);

    await takeOverStore(restored);
    await backUpDaily(restored);
    await sendOffSite(restored);
    expect(readdirSync(stored("backups"))).toHaveLength(2);
    moveTo(real);
    await night("2026-03-03");
    expect([offSite(office).says, readdirSync(stored("backups")).length]).toEqual([
      ANOTHER_SENDER,
      2,
    ]);
  });

  test("a backup that has changed on the disk since its test fails its check, and is not sent", async () => {
    const { office, stored } = await withStore();
    await backUpDaily(office);
    const last = storedValue(office, "lastNightlyBackup");
    writeFileSync(last.path, readFileSync(last.path).fill(88, 5000, 5002));
    expect(backups(office).says).toContain("has been changed");
    // A failing disk leaves the file's time as it was.
    storeValue(office, "lastNightlyBackup", { ...last, modifiedAt: statSync(last.path).mtimeMs });
    await sendOffSite(office);
    expect([offSite(office).says, existsSync(stored("backups"))]).toEqual([
      expect.stringContaining("was not sent"),
      false,
    ]);
  });

  test("older data that is restored in place replaces nothing in the store by itself", async () => {
    const { office, night, keys } = await withStore();
    await night("2026-03-01");
    await night("2026-03-02");
    office.db.$client.close();
    await restoreFromStore(keys, { backup: "2026-03-01", replace: true });
    const restored = on(reopen(office), "2026-03-02");
    await sendOffSite(restored);
    expect(offSite(restored).says).toBe(ANOTHER_SENDER);
  });

  test("a store that has lost the encryption key still gives back the books", async () => {
    const { night, keys, stored } = await withStore();
    await night("2026-03-01");
    rmSync(stored("keys"), { recursive: true });
    moveTo(scratchFolder());
    expect(await restoreFromStore(keys)).toMatchObject({ hasKey: false });
  });

  test("a damaged, empty or wrongly keyed backup is refused by name, and replaces nothing", async () => {
    const { office, account, night, keys, stored } = await withStore();
    await night("2026-03-01");
    await night("2026-03-02");
    pay(office, account, "2026-03-02", "90.00");
    office.db.$client.close();
    const name = "gallonage-2026-03-02.tar.gz";
    const attempt = (given = keys) => restoreFromStore(given, { replace: true });
    await expect(attempt({ ...keys, recoveryKey: await generateX25519Identity() })).rejects.toThrow(
      `${name} was encrypted with another recovery key`,
    );
    const path = stored("backups", `${name}.age`);
    const whole = readFileSync(path);
    for (const bytes of [whole.with(900, ~whole[900]), whole.subarray(0, -40), ""]) {
      writeFileSync(path, bytes);
      await expect(attempt()).rejects.toThrow(
        `${name} is empty, cut short or damaged in the store. Nothing was changed. With --backup you can try gallonage-2026-03-01.tar.gz.`,
      );
    }
    expect(balance(reopen(office), account)).toBe("3.97");
  });

  test("a store that cannot be reached is on Today", async () => {
    const { office, night, server } = await withStore();
    server.kill();
    await once(server, "exit");
    await night("2026-03-01");
    expect(tasksOf(office).map(({ why }) => why)).toContainEqual(
      expect.stringMatching(/The store at 127\.0\.0\.1:\d+ cannot be reached/),
    );
  });

  test("old nights are dropped, but not the first of a month", async () => {
    const { night, stored } = await withStore();
    for (const day of [1, 2, 3, 4, 5]) await night(`2026-03-0${day}`);
    expect(readdirSync(stored("backups")).map((name) => name.slice(18, 20))).toEqual([
      "01",
      "03",
      "04",
      "05",
    ]);
  });

  test("settings that do not work are refused by cause, and the old ones stay", async () => {
    const { office, settings, night, keys } = await withStore();
    await night("2026-03-01");
    for (const [change, cause] of [
      [{ secretKey: "wrong" }, "does not accept the access key"],
      [{ bucket: "missing" }, "no bucket called missing"],
    ])
      await expect(tryAndSaveStore(office, { ...settings, ...change })).rejects.toThrow(cause);
    expect(storeSettings(office)).toEqual(keys);
    await expect(tryAndSaveStore(installation().office, settings)).rejects.toThrow(
      "another installation’s backups",
    );
  });
});

test("only the last twelve months keep their first backup", () => {
  const names = Array.from({ length: 14 }, (_, month) =>
    new Date(Date.UTC(2025, month)).toISOString().slice(0, 10),
  );
  expect(backupsToDrop(names, 3)).toEqual(["2025-01-01", "2025-02-01"]);
});

test("a sheet is read in any case and spacing, and a mistyped key is caught", async () => {
  const keys = {
    address: "https://s3.example.com",
    region: "us-east-1",
    bucket: "books",
    folder: "gallonage",
    accessKey: "AK",
    secretKey: "s/K+",
    recoveryKey: await generateX25519Identity(),
  };
  const sheet = `Recovery sheet\r\n${sheetText(keys).replace(/Recovery key.*/, (line) => line.toLowerCase())}`;
  expect(await readSheet(sheet)).toEqual(keys);
  expect(await readSheet(`${sheet.slice(0, -19)}\r\n${sheet.slice(-19)}\nTo get`)).toEqual(keys);
  await expect(readSheet(sheet.slice(0, -1))).rejects.toThrow("recovery key is mistyped");
  await expect(readSheet(sheet.replace("Bucket", "B"))).rejects.toThrow('no "Bucket:" line');

  // Typed in two lines with a slip, and then again.
  const { recoveryKey: key, ...rest } = keys;
  const [typed, said] = [
    [
      ...Object.values(rest),
      key.slice(0, 50),
      `${key.slice(51)}B`,
      key.slice(0, 50),
      key.slice(50),
    ],
    [],
  ];
  expect(
    await typedSheet(
      async () => typed.shift(),
      (problem) => said.push(problem),
    ),
  ).toEqual(keys);
  expect(said).toEqual([expect.stringContaining("mistyped")]);
});
