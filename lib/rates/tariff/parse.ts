import { isNode, LineCounter, parseDocument, type Document } from "yaml";
import { inconsistencies, type Fault } from "./consistency";
import { tariff, type Tariff } from "./schema";

/** A tariff file that cannot be used. The message has a line for each fault. */
export class BrokenTariff extends Error {}

export function openDocument(source: string, lineCounter?: LineCounter): Document {
  return parseDocument(source, { schema: "failsafe", prettyErrors: false, lineCounter });
}

function offsetOf(document: Document, path: Fault["path"]): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}

function contentsOf(document: Document): unknown {
  try {
    return document.toJS();
  } catch (error) {
    // The YAML library refuses unknown aliases, and aliases that multiply.
    throw new BrokenTariff(error instanceof Error ? error.message : String(error));
  }
}

export function parseTariff(source: string): Tariff {
  const lines = new LineCounter();
  const document = openDocument(source, lines);
  const at = (offset: number) => `Line ${lines.linePos(offset).line}`;

  const [syntaxError] = document.errors;
  if (syntaxError) throw new BrokenTariff(`${at(syntaxError.pos[0])}: ${syntaxError.message}`);

  const parsed = tariff.safeParse(contentsOf(document), {
    error: (issue) => (issue.input === undefined ? "this is required" : undefined),
  });
  const faults: Fault[] = parsed.success
    ? [...inconsistencies(parsed.data)]
    : parsed.error.issues.map(({ path, message }) => ({ path: path.map(String), message }));
  if (parsed.success && faults.length === 0) return parsed.data;

  const describe = ({ path, message }: Fault) =>
    `${at(offsetOf(document, path))}: ${path.join(".") || "the file"}: ${message}`;
  throw new BrokenTariff(faults.map(describe).join("\n"));
}
