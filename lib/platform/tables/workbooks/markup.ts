import { Parser } from "htmlparser2";
import { MAX_CELL_LENGTH, overLimit } from "../limits";
import { damaged } from "./workbook";

// XML and HTML, a piece at a time. The parser expands no entity of the file's own, and fetches nothing.

export type Attributes = Partial<Record<string, string>>;

/** Tags are named without their prefix. */
export interface Handlers {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const MAX_DEPTH = 2000;
const LONGEST_TAG = 2_000_000;

const local = (name: string) => name.slice(name.indexOf(":") + 1);

export function attribute(attributes: Attributes, name: string): string | undefined {
  for (const key in attributes) if (local(key) === name) return attributes[key];
}

/** A count that a file gives, such as how often a cell repeats. */
export function countFrom(text: string | undefined, usual = 1): number {
  const count = text === undefined ? usual : Number(text);
  if (!Number.isSafeInteger(count) || count < 0) throw damaged();
  return count;
}

/** Adds to a cell's text, up to a little over the limit, at which the cell will be refused. */
export const withText = (cell: string, text: string) =>
  cell.length > MAX_CELL_LENGTH ? cell : cell + text;

/** Yields after each piece, so that the caller can hand on what it has gathered. XML must end properly. */
export async function* scan(
  pieces: AsyncIterable<string>,
  { open, text, close }: Handlers,
  { isHtml = false } = {},
): AsyncGenerator<void> {
  let [depth, sinceTag] = [0, 0];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        sinceTag = 0;
        if (++depth > MAX_DEPTH) throw overLimit("The file's nesting", MAX_DEPTH, "levels");
        open?.(local(name), attributes);
      },
      ontext: text,
      onclosetag(name) {
        depth -= 1;
        close?.(local(name));
      },
    },
    { xmlMode: !isHtml },
  );
  for await (const piece of pieces) {
    if ((sinceTag += piece.length) > LONGEST_TAG)
      throw overLimit("A cell", MAX_CELL_LENGTH, "characters");
    parser.write(piece);
    yield;
  }
  if (depth > 0 && !isHtml) throw damaged();
  parser.end();
  yield;
}

export async function scanAll(pieces: AsyncIterable<string>, handlers: Handlers): Promise<void> {
  const steps = scan(pieces, handlers);
  while (!(await steps.next()).done);
}
