import { readFileSync, statSync } from "node:fs";
import { rereadable } from "@/cli/input";
import { cliOffice } from "@/cli/office";
import { fail, print, printStatus } from "@/cli/output";
import { toDollars } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { applyBankFile } from "@/lib/operations/payments/bank/replies";
import { audited } from "@/lib/platform/host/host";
import { toCsv } from "@/lib/platform/tables/csv";
import { decodeText } from "@/lib/platform/tables/encoding";

export async function bankReturns(file: string, options: { utility: string }): Promise<void> {
  const office = cliOffice(options.utility);
  const path = await rereadable(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new Refusal(`There is no file ${file}.`);
  const text = decodeText(readFileSync(path));
  const replies = audited(office, "apply bank file", { file }, () => applyBankFile(office, text));
  const rows = replies.map(({ trace, code, name, cents, outcome }) => [
    trace,
    code,
    name,
    toDollars(cents),
    outcome,
  ]);
  await print(toCsv([["trace", "code", "name", "amount", "outcome"], ...rows]));
  if (replies.length === 0) printStatus("Nothing in this file is new.");
  const held = replies.filter(({ isHeld }) => isHeld);
  if (held.length > 0) fail(`Replies that need a person: ${held.length}.`);
}
