import { expect, test } from "vitest";
import { testOffice } from "@/testing/office";
import { changeSettings } from "./manage";
import { openOffice } from "./office";

test("case 32: two people who save different settings at once keep both changes", () => {
  const one = testOffice();
  const other = openOffice(one, "wimberley");
  changeSettings(one, { phone: "(512) 555-0199" });
  changeSettings(other, { officeHours: "9 to 4" });
  expect(openOffice(one, "wimberley").utility.settings).toMatchObject({
    phone: "(512) 555-0199",
    officeHours: "9 to 4",
  });
});
