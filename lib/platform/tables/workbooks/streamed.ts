import { type Workbook, RowGatherer } from "./workbook";
import { type Handlers, scan } from "./markup";

/** A workbook whose sheets follow one another in one piece of markup. */
export function streamedBook(
  text: () => AsyncIterable<string>,
  handlersFor: (rows: RowGatherer) => Handlers,
  options?: { isHtml: boolean },
): Workbook {
  return {
    async *rows() {
      const rows = new RowGatherer();
      const steps = scan(text(), handlersFor(rows), options);
      try {
        while (!(await steps.next()).done) yield rows.take();
      } finally {
        await steps.return(undefined);
      }
    },
  };
}
