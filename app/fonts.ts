import localFont from "next/font/local";

// Geist, split by alphabet so that a phone fetches 29 kB of it and not 70. It is optional: when it
// comes late, that page stays in the system's font, as a swap would move what is being read.

export const latin = localFont({
  src: "../node_modules/@fontsource-variable/geist/files/geist-latin-wght-normal.woff2",
  variable: "--font-latin",
  weight: "100 900",
  display: "optional",
  adjustFontFallback: false,
});

/** For names such as Nguyễn, and fetched only by a page that has one. */
export const accented = localFont({
  src: [
    { path: "../node_modules/@fontsource-variable/geist/files/geist-latin-ext-wght-normal.woff2" },
    { path: "../node_modules/@fontsource-variable/geist/files/geist-vietnamese-wght-normal.woff2" },
  ],
  variable: "--font-accented",
  weight: "100 900",
  display: "optional",
  adjustFontFallback: false,
  preload: false,
  declarations: [{ prop: "unicode-range", value: "U+0100-036F, U+1E00-1EFF" }],
});
