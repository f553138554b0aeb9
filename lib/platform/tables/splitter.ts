// Cuts delimited text into cells. Ordinary lines are cut here, several times quicker than by csv-parse, which takes over at the first that is not.
import { type Options, Parser } from "csv-parse";
import { MAX_ROW_LENGTH } from "./limits";

export const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  // An inch mark is not a quote: 5/8" x 3/4".
  relax_quotes: true,
  ltrim: true,
});

/** Turns pieces of text into rows of cells. With no piece, it gives the last row. */
type Splitter = (piece?: string) => Promise<string[][]>;

function parsingSplitter(delimiter: string, fromLine: number): Splitter {
  let rows: string[][] = [];
  const parser = new Parser({ ...optionsFor(delimiter), from_line: fromLine });
  parser.on("data", (cells: string[]) => rows.push(cells));
  // The error reaches the callback below; without a listener it would also end the process.
  parser.on("error", () => undefined);
  return (piece) =>
    new Promise((resolve, reject) => {
      rows = [];
      const done = (error?: Error | null) =>
        error
          ? reject(Object.assign(error, { rowsBefore: rows.length }))
          : setImmediate(() => resolve(rows));
      if (piece === undefined) parser.end(done);
      else parser.write(piece, done);
    });
}

/** Nothing, if a quotation mark opens a cell and does not close it at a separator or the line's end. */
function cellsOf(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= line.length && cells.length < MAX_ROW_LENGTH;) {
    if (line[at] === '"') {
      const first = line.indexOf('"', at + 1);
      let end = first;
      while (end >= 0 && line[end + 1] === '"') end = line.indexOf('"', end + 2);
      if (end < 0 || (line[end + 1] ?? delimiter) !== delimiter) return undefined;
      const cell = line.slice(at + 1, end);
      cells.push(end === first ? cell : cell.replaceAll('""', '"'));
      at = end + 2;
    } else {
      const next = line.indexOf(delimiter, at);
      const end = next < 0 ? line.length : next;
      const cell = line.slice(at, end).trimStart();
      if (cell.startsWith('"')) return undefined;
      cells.push(cell);
      at = end + 1;
    }
  }
  return cells;
}

export function splitterFor(delimiter: string, fromLine: number): Splitter {
  let [rest, toSkip] = ["", fromLine - 1];
  let parsing: Splitter | undefined;
  return async (piece) => {
    if (parsing) return parsing(piece);
    const text = rest + (piece ?? "");
    // A carriage return at the end may be the first half of a line break.
    const held = piece !== undefined && text.endsWith("\r") ? "\r" : "";
    const lines = text
      .slice(0, text.length - held.length)
      .split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    rest = piece === undefined && lines.at(-1)?.trim() ? "" : lines.pop() + held;
    const rows = lines.map((line) => cellsOf(line, delimiter));
    if (rows.every((cells) => cells !== undefined)) {
      toSkip -= rows.splice(0, toSkip).length;
      return rows;
    }
    parsing = parsingSplitter(delimiter, toSkip + 1);
    const parsed = await parsing(text);
    return piece === undefined ? [...parsed, ...(await parsing())] : parsed;
  };
}
