import { expect, test } from "@playwright/test";
import { expectAccessible, fill, follow, heading, press, sees, signInAs } from "./steps";

const applicant = (name) => ({
  "Full name": name,
  "Address where you need service": "12 Cypress Bend",
  Email: "applicant@example.com",
  Phone: "512 555 0142",
});

test("an applicant sees the cost, applies, is approved and links the new account", async ({
  page,
}) => {
  await page.goto("/wimberley");
  await follow(page, "Apply for service");
  await heading(page, "Apply for service");
  await expectAccessible(page);
  await press(page, "Continue");
  await expect(page.getByTestId("quote")).toContainText("Total $6,974.00");
  await expectAccessible(page);
  await press(page, "Continue");

  await fill(page, { ...applicant("<b>Thu Nguyễn</b>"), Phone: "12" });
  await press(page, "Continue");
  await expect(page.getByRole("main").getByRole("alert")).toBeFocused();
  await sees(page, "Enter a phone number");
  await expect(page.getByLabel("Full name")).toHaveValue("<b>Thu Nguyễn</b>");
  await expectAccessible(page);
  await fill(page, { Phone: "512 555 0142" });
  await press(page, "Continue");
  await heading(page, "Check your answers");
  await press(page, "Send my application");
  await sees(page, "We have your application");
  await expectAccessible(page);
  const statusPage = page.url();

  await signInAs(page, "staff");
  await follow(page, "Answer <b>Thu Nguyễn</b>’s application");
  await fill(page, { "Reading on that day": "0", "Meter serial": "NEW-1" });
  await expectAccessible(page);
  await press(page, "Approve and open the account");
  await sees(page, "Approved on");

  await page.context().clearCookies();
  await page.goto(statusPage);
  await sees(page, "Your application is approved");
  const [number, code] = await page.getByRole("definition").allTextContents();
  await follow(page, "Create a sign-in");
  await fill(page, { "Your name": "Thu", Email: "thu@example.com", Password: "cypress bend well" });
  await press(page, "Create a sign-in");
  await page.getByLabel("Your utility").selectOption("wimberley");
  await fill(page, { "Account number": number, "Bill code": "BBBB-BBBB" });
  await press(page, "Link this account");
  await sees(page, "do not match");
  await expectAccessible(page);
  await fill(page, { "Bill code": code });
  await press(page, "Link this account");
  await heading(page, "12 Cypress Bend");

  await press(page, "Sign out");
  await follow(page, "Sign in");
  await fill(page, { Email: "thu@example.com", Password: "not the password" });
  await press(page, /^Sign in$/);
  await sees(page, "do not match");
  await fill(page, { Password: "cypress bend well" });
  await press(page, /^Sign in$/);
  await heading(page, "12 Cypress Bend");
});

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("a senior's deposit is waived, and the application is sent", async ({ page }) => {
    await page.goto("/trinity/apply");
    await press(page, "Continue");
    await expect(page.getByTestId("quote")).toContainText("Total $700.00");
    await page.getByRole("group", { name: "65 or older" }).getByLabel("Yes").check();
    await press(page, "Update the cost");
    await expect(page.getByTestId("quote")).toContainText("Total $650.00");
    await press(page, "Continue");
    await fill(page, { ...applicant("Opal Reed"), Email: "opal" });
    await press(page, "Continue");
    await sees(page, "Enter an email address");
    await fill(page, { Email: "opal@example.com" });
    await press(page, "Continue");
    await press(page, "Send my application");
    await sees(page, "We have your application");
    await sees(page, "Opal Reed");
    await expect(page.getByTestId("quote")).toContainText("Total $650.00");
  });
});
