// Each command loads its own code, so that `price` starts without the database or the server.
import { availableParallelism } from "node:os";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { Refusal } from "@/lib/core/refusal";
import { parseDate } from "@/lib/platform/tables/dates";
import manifest from "@/package.json";

function date(typed: string): string {
  const parsed = parseDate(typed);
  if (parsed && parsed !== "ambiguous") return parsed;
  throw new InvalidArgumentError("Write a date such as 2026-03-05.");
}

function port(typed: string): number {
  if (/^\d{1,5}$/.test(typed) && Number(typed) <= 65_535) return Number(typed);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

function workers(typed: string): number {
  if (typed === "all") return availableParallelism();
  if (/^[1-9]\d{0,2}$/.test(typed)) return Number(typed);
  throw new InvalidArgumentError("Give a number from 1, or all.");
}

const program = new Command("gallonage")
  .description(manifest.description)
  .version(manifest.version);

const server = (name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .option("--port <number>", "port to listen on (default: PORT, or 3000)", port)
    .option("--host <address>", "address to listen on", "127.0.0.1")
    .hook("preAction", (command) => {
      if (command.opts().port === undefined)
        command.setOptionValue("port", port(process.env.PORT || "3000"));
    });

const forUtility = (command: Command) => command.requiredOption("--utility <slug>", "the utility");

server("demo", "serve the demo")
  .option("--fresh", "throw away the demo's data and seed it again")
  .action(async (options) => (await import("./commands/serve")).demo(options));

server("serve", "serve the real installation")
  .option(
    "--workers <count>",
    "processes for pages: a number, or all for one a core (default: up to 4)",
    workers,
  )
  .action(async (options) => (await import("./commands/serve")).serve(options));

const sheetOption = () =>
  new Option("--sheet <name>", "a sheet of the workbook to read; repeat it for several").argParser(
    (name, earlier: string[] | undefined) => [...(earlier ?? []), name],
  );

program
  .command("price")
  .description("price each row of a table; needs no database")
  .argument("<file>")
  .option("--tariff <name>", "a bundled slug or a file, for rows that name none")
  .addOption(sheetOption())
  .action(async (file, options) => (await import("./commands/price")).price(file, options));

const tariff = program.command("tariff").description("work with a tariff; needs no database");
tariff
  .command("check")
  .description("look for likely mistakes")
  .argument("<tariff>", "a bundled slug or a file")
  .action(async (name) => (await import("./commands/tariff")).tariffCheck(name));
tariff
  .command("convert")
  .description("print a tariff, such as an OWRS file, in our own format")
  .argument("<tariff>")
  .action(async (name) => (await import("./commands/tariff")).tariffConvert(name));

program
  .command("utility")
  .description("manage utilities")
  .command("add")
  .argument("<slug>", "its name in addresses")
  .requiredOption("--tariff <name>", "a bundled slug or a file")
  .action(async (slug, options) => (await import("./commands/set-up")).utilityAdd(slug, options));

forUtility(program.command("staff").description("manage staff").command("add"))
  .argument("<email>")
  .option("--name <name>", "their name")
  .option("--role <role>", "administrator, clerk, field or read-only", "administrator")
  .action(async (email, options) => (await import("./commands/set-up")).staffAdd(email, options));

program
  .command("user")
  .description("manage sign-ins")
  .command("reset")
  .description("print a link for choosing a new password")
  .argument("<email>")
  .option("--authenticator", "also remove their authenticator app")
  .action(async (email, options) => (await import("./commands/set-up")).userReset(email, options));

forUtility(program.command("import").description("import a table; rejected rows are printed"))
  .addArgument(
    new Argument("<kind>").choices([
      "accounts",
      "usage",
      "reads",
      "intervals",
      "payments",
      "billpay",
      "parallel",
    ]),
  )
  .argument("<file>")
  .option("--layout <layout>", "beacon, sensus, neptune, or positions as account=1-12,date=13-20")
  .option("--mapping <file>", "a mapping that was downloaded from the Imports page")
  .addOption(sheetOption())
  .addOption(
    new Option("--dates <order>", "how the file writes dates").choices([
      "month-first",
      "day-first",
    ] as const),
  )
  .option("--date <date>", "the date of every row, for a file that has none", date)
  .option("--dry-run", "check the file and write nothing")
  .action(async (kind, file, options) =>
    (await import("./commands/import")).importFile(kind, file, options),
  );

forUtility(
  program.command("bill").description("issue every bill that is ready; held accounts are printed"),
)
  .requiredOption("--issue-date <date>", "the day the bills are mailed", date)
  .option("--dry-run", "plan the run and write nothing")
  .action(async (options) => (await import("./commands/bill")).bill(options));

forUtility(
  program.command("print").description("write the latest bill run's paper bills as one PDF"),
)
  .argument("<file>")
  .addOption(
    new Option("--format <format>", "the paper").choices(["letter", "postcard"]).default("letter"),
  )
  .action(async (file, options) => (await import("./commands/print")).printBills(file, options));

program
  .command("daily")
  .description("do what is due on a morning: autopay, late fees, reminders and notices")
  .option("--date <date>", "the day, if not today", date)
  .action(async (options) => (await import("./commands/daily")).daily(options));

forUtility(
  program.command("returns").description("apply a NACHA return or change file from the bank"),
)
  .argument("<file>")
  .action(async (file, options) => (await import("./commands/returns")).bankReturns(file, options));

forUtility(program.command("export").description("print a table as CSV"))
  .argument("<table>", "bills, balances, ledger, route, or another of the staff tables")
  .option(
    "--layout <layout>",
    "for route: beacon, sensus, saved, or fields as account=1-12,meter=13-27",
  )
  .option("--route <name>", "for route: one route, and not all")
  .option("--from <date>", "first day", date)
  .option("--to <date>", "last day", date)
  .action(async (table, options) => (await import("./commands/books")).exportSheet(table, options));

forUtility(
  program
    .command("close-month")
    .description("close a month and all before it, so that their reports never change"),
)
  .argument("<month>", "as 2026-03")
  .action(async (month, options) => (await import("./commands/books")).closeBooks(month, options));

program
  .command("verify")
  .description("check that the books balance and that every bill equals its lines")
  .action(async () => (await import("./commands/books")).verify());

program
  .command("backup")
  .description("write a consistent copy of the data, even while serving")
  .argument("<file>")
  .action(async (file) => (await import("./commands/recovery")).backup(file));

program
  .command("restore")
  .description("verify a backup, then restore it into an empty data folder")
  .argument("[file]")
  .option("--key <file>", "a copy of secrets/encryption")
  .option(
    "--sheet [file]",
    "fetch it from the store, by the recovery sheet's lines, typed in or from a file",
  )
  .option(
    "--backup <name>",
    "with --sheet: the backup of that name or date as it was, without the changes since",
  )
  .option("--replace", "move an existing database aside")
  .action(async (file, options) => (await import("./commands/recovery")).restore(file, options));

program
  .command("rotate-key")
  .description("encrypt every secret again under a new key; stop the server first")
  .option("--end-pay-links", "also end the QR codes and pay links on bills already sent")
  .action(async (options) => (await import("./commands/recovery")).rotate(options));

program
  .command("doctor")
  .description("print each health check, and exit non-zero if one fails")
  .action(async () => (await import("./commands/doctor")).doctor());

forUtility(
  program
    .command("export-all")
    .description("write all of a utility's data as a zip of open formats"),
)
  .argument("<file>")
  .option("--bank-numbers", "include bank account numbers, decrypted")
  .action(async (file, options) => (await import("./commands/recovery")).exportAll(file, options));

try {
  await program.parseAsync();
} catch (error) {
  const isExpected = error instanceof Refusal || error instanceof InvalidArgumentError;
  const message = isExpected
    ? error.message
    : (await import("@/lib/platform/host/storage-faults")).storageFault(error);
  if (!message) throw error;
  console.error(message);
  process.exitCode = 1;
  // A page process that could not start is kept alive only by its line to the first.
  process.disconnect?.();
}
