// A postal address is stored as one line of text, in whatever way it was typed or imported.

const STATE_NAMES =
  "Alabama|Alaska|Arizona|Arkansas|California|Colorado|Connecticut|Delaware|Florida|Georgia|Hawaii|" +
  "Idaho|Illinois|Indiana|Iowa|Kansas|Kentucky|Louisiana|Maine|Maryland|Massachusetts|Michigan|" +
  "Minnesota|Mississippi|Missouri|Montana|Nebraska|Nevada|New Hampshire|New Jersey|New Mexico|" +
  "New York|North Carolina|North Dakota|Ohio|Oklahoma|Oregon|Pennsylvania|Puerto Rico|Rhode Island|" +
  "South Carolina|South Dakota|Tennessee|Texas|Utah|Vermont|Virginia|Washington|West Virginia|" +
  "Wisconsin|Wyoming";

/** With the territories' codes, and the armed forces'. */
const STATE_CODES =
  "AA|AE|AK|AL|AP|AR|AS|AZ|CA|CO|CT|DC|DE|FL|GA|GU|HI|IA|ID|IL|IN|KS|KY|LA|MA|MD|ME|MI|MN|MO|MP|MS|" +
  "MT|NC|ND|NE|NH|NJ|NM|NV|NY|OH|OK|OR|PA|PR|RI|SC|SD|TN|TX|UT|VA|VI|VT|WA|WI|WV|WY";

const STATE = `(?:${STATE_CODES}|${STATE_NAMES})\\.?`;
const ZIP = "\\d{5}(?:[- ]?\\d{4})?";

const COUNTRY = /[, ]+(?:USA?|U\.S\.(?:A\.)?|United States(?: of America)?)$/i;
const STATE_AND_ZIP = new RegExp(`^(.+?)[, ]+(${STATE})[, ]*(${ZIP})$`, "i");
const ZIP_ALONE = new RegExp(`^(.+?)[, ]+(${ZIP})$`);
const STATE_ALONE = new RegExp(`^(.+?), (${STATE}(?: \\d+)?)$`, "i");

/** What comes before a number that is no ZIP code, as in "PO Box 12345" or "County Road 10250". */
const NUMBERED =
  /(?:\b(?:box|pmb|apt|unit|suite|ste|lot|no|cr|pr|fm|(?:county|private) (?:road|rd))\.?|#)$/i;

function takeApart(address: string): { rest: string; state?: string; zip?: string } {
  const tidy = address
    .split(/[,\r\n]/)
    .map((part) => part.trim().replace(/\s+/g, " "))
    .filter(Boolean)
    .join(", ")
    .replace(/(?<=\d)\.$/, "")
    .replace(COUNTRY, "");
  const [, rest, state, zip] = STATE_AND_ZIP.exec(tidy) ?? STATE_ALONE.exec(tidy) ?? [];
  if (rest) return { rest, state, zip };
  const [, before, number] = ZIP_ALONE.exec(tidy) ?? [];
  return before && !NUMBERED.test(before) ? { rest: before, zip: number } : { rest: tidy };
}

export const hasZipCode = (address: string) => takeApart(address).zip !== undefined;

/** The street, and then the town with its state and ZIP code. */
export function addressLines(address: string): string[] {
  const { rest, state, zip } = takeApart(address);
  const parts = rest.split(", ");
  // With no comma there is no telling where the street ends and the town begins.
  const town = parts.length > 1 ? parts.pop() : undefined;
  const last = [[town, state].filter(Boolean).join(", "), zip].filter(Boolean).join(" ");
  return (town ? [parts.join(", "), last] : [`${rest} ${last}`.trim()]).filter(Boolean);
}
