import { type Document, isNode, Lexer, LineCounter, parseDocument, Parser, stringify } from "yaml";
import { z } from "zod";
import type { Fault } from "@/lib/rates/kinds/kind";
import { inconsistencies } from "./consistency";
import { plainFault } from "./plain-faults";
import { tariff, type Tariff } from "./schema";

/** A tariff file that cannot be used. The message has a line for each fault. */
export class BrokenTariff extends Error {}

/** A tariff as it is written, every scalar being text. The editor and the calculators work on this. */
export type WrittenTariff = z.input<typeof tariff>;
export type WrittenVersion = WrittenTariff["versions"][number];

const DEEPEST = 40;
/** The YAML library compares each key of a table with every other. */
const MOST_KEYS_IN_A_TABLE = 1000;
const MOST_ENTRIES = 100_000;
const MOST_FAULTS_NAMED = 50;

/** Walks the text without building anything, since building is what a huge or deep file would stall. */
function refuseIfOverLimits(source: string): void {
  const parser = new Parser();
  let entries = 0;
  for (const lexeme of new Lexer().lex(source)) {
    Array.from(parser.next(lexeme));
    const open = parser.stack.findLast((token) => "items" in token);
    const isTable =
      open?.type === "block-map" || (open?.type === "flow-collection" && open.start.source === "{");
    if (lexeme === ":" || lexeme === "-" || lexeme === ",") entries += 1;
    const limit =
      parser.stack.length > DEEPEST + 2
        ? `${DEEPEST} levels of nesting`
        : isTable && open.items.length > MOST_KEYS_IN_A_TABLE + 1
          ? `${MOST_KEYS_IN_A_TABLE.toLocaleString("en-US")} keys in one table`
          : entries > MOST_ENTRIES &&
            `${MOST_ENTRIES.toLocaleString("en-US")} keys and items in all`;
    if (limit)
      throw new BrokenTariff(
        `Line ${source.slice(0, parser.offset).split("\n").length}: The file is over the limit of ${limit}.`,
      );
  }
}

export function openDocument(source: string, lineCounter?: LineCounter): Document {
  refuseIfOverLimits(source);
  return parseDocument(source, {
    schema: "failsafe",
    merge: true,
    prettyErrors: false,
    lineCounter,
  });
}

function offsetOf(document: Document, path: Fault["path"]): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}

/** An alias inside its own anchor makes a structure with no bottom, which this also finds. */
function isTooDeep(data: unknown, depth = 0): boolean {
  return (
    typeof data === "object" &&
    data !== null &&
    (depth > DEEPEST || Object.values(data).some((inner) => isTooDeep(inner, depth + 1)))
  );
}

/** A YAML file's contents, and the line on which each part of them starts. */
export function readYaml(source: string) {
  const lines = new LineCounter();
  const document = openDocument(source, lines);
  const at = (offset: number) => `Line ${lines.linePos(offset).line}`;
  const [syntaxError] = document.errors;
  if (syntaxError) throw new BrokenTariff(`${at(syntaxError.pos[0])}: ${syntaxError.message}`);

  const aliasLine = () => at(Math.max(0, source.search(/(?<=^|[\s[,])\*\w/)));
  let contents: unknown;
  try {
    contents = document.toJS({ maxAliasCount: 500 });
  } catch (error) {
    // The YAML library refuses unknown aliases, and aliases that multiply.
    throw new BrokenTariff(`${aliasLine()}: ${error instanceof Error ? error.message : error}`);
  }
  if (isTooDeep(contents))
    throw new BrokenTariff(
      `${aliasLine()}: The file is nested too deeply, or an alias holds itself.`,
    );
  return { contents, lineOf: (path: Fault["path"]) => at(offsetOf(document, path)) };
}

/** The tariff that some contents spell, or what is wrong with them. */
export function checkShape(contents: unknown): { tariff?: Tariff; faults: Fault[] } {
  const parsed = tariff.safeParse(contents, { error: plainFault });
  const faults: Fault[] = parsed.success
    ? [...inconsistencies(parsed.data)]
    : parsed.error.issues.map(({ path, message }) => ({ path: path.map(String), message }));
  return { tariff: faults.length === 0 ? parsed.data : undefined, faults };
}

export function parseTariff(source: string): Tariff {
  const { contents, lineOf } = readYaml(source);
  const { tariff, faults } = checkShape(contents);
  if (tariff) return tariff;
  throw new BrokenTariff(
    faults
      .slice(0, MOST_FAULTS_NAMED)
      .map(({ path, message }) => `${lineOf(path)}: ${path.join(".") || "the file"}: ${message}`)
      .join("\n"),
  );
}

/** A tariff that has been parsed before, as plain data with nothing shared between its parts. */
export const asWritten = (source: string) =>
  JSON.parse(JSON.stringify(readYaml(source).contents)) as WrittenTariff;

export function toYaml(written: WrittenTariff): string {
  return stringify(written, { schema: "failsafe", aliasDuplicateObjects: false, lineWidth: 100 });
}
