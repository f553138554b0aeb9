import { expect, test } from "vitest";
import { english, wordsIn } from "./catalogs";
import { citation } from "./lines";
import { officeHoursInWords } from "./office-hours";

const spanish = wordsIn("es");

test("an abbreviation that ends a sentence has one stop", () => {
  expect(spanish.t("rates.only", { who: "5/8 pulg." })).toBe("Solo para: 5/8 pulg.");
  expect(spanish.t("rates.only", { who: "uno, dos..." })).toContain("dos...");
});

test("a source that has a name, not a number, is named in Spanish", () => {
  const facts = { days: 7, basis: "free", amount: "", section: "standard rationing plan" };
  expect(spanish.t("watering.penalties", facts)).toContain("(plan estándar de racionamiento)");
  const fee = { term: "District", section: "G, fee table" };
  expect(citation(fee, spanish)).toBe("District, §G, tabla de cargos");
});

test.each([
  ["Mon–Fri, 8 a.m.–5 p.m.", "lunes a viernes, 8 a. m. a 5 p. m."],
  ["M-F 8:30am-4pm", "lunes a viernes 8:30 a. m. a 4 p. m."],
  ["Tues. & Thurs. 9 to noon", "martes y jueves 9 a 12 p. m."],
  ["Monday through Friday 8-5, except holidays", "lunes a viernes 8 a 5, excepto días festivos"],
  ["Mon–Fri, ring the bell", "Mon–Fri, ring the bell"],
  ["Mon–Fri or 555-0142", "Mon–Fri or 555-0142"],
  ["Mon–Fri / lunes a viernes, 8–5", "Mon–Fri / lunes a viernes, 8–5"],
])("office hours of %s read as %s", (typed, shown) => {
  expect(officeHoursInWords(spanish, typed)).toBe(shown);
  expect(officeHoursInWords(english, typed)).toBe(typed);
});
