import { fail, print, printStatus } from "@/cli/output";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { toCsv } from "@/lib/platform/tables/csv";
import { checkTariff } from "@/lib/rates/tariff/check";

export async function tariffCheck(name: string): Promise<void> {
  const { tariff } = loadTariff(name);
  const findings = tariff.versions.flatMap((version) =>
    checkTariff(tariff, version).map((finding) => ({ ...finding, version })),
  );
  const rows = findings.map(({ level, version, where, message }) => [
    level,
    version.effective,
    where,
    message,
  ]);
  await print(toCsv([["level", "version", "where", "finding"], ...rows]));
  const errors = findings.filter(({ level }) => level === "error").length;
  (errors > 0 ? fail : printStatus)(
    `${tariff.name}: errors ${errors}, warnings ${findings.length - errors}.`,
  );
}

export async function tariffConvert(name: string): Promise<void> {
  const { source, tariff } = loadTariff(name);
  await print(source);
  const refused = tariff.versions.flatMap((version) => Object.values(version.refused));
  if (refused.length > 0) fail(refused.join("\n"));
}
