import { expect, test } from "@playwright/test";
import {
  anotherPerson,
  daysAgo,
  enterRead,
  expectAccessible,
  fill,
  follow,
  heading,
  issueBills,
  pdfOfLink,
  press,
  sees,
  textOfLink,
  unfold,
} from "./steps";

const PDF = {
  name: "deed.pdf",
  mimeType: "application/pdf",
  buffer: Buffer.from("%PDF-1.7\ndeed\n"),
};

const applicant = (name, address) => ({
  "Full name": name,
  "Address where you need service": address,
  Email: "applicant@example.com",
  Phone: "512 555 0142",
});

const choose = (page, file) => page.getByLabel("Add a document").setInputFiles(file);

const answer = (page, question, choice) =>
  page.getByRole("group", { name: question }).getByLabel(choice, { exact: true }).check();

async function sign(page, name) {
  await page.getByLabel("I have read this agreement").check();
  await fill(page, { "Type your full name to sign": name });
  await press(page, "Send my application");
  await sees(page, "We have your application");
}

test("an applicant goes from the quote to a first prorated bill", async ({ page, browser }) => {
  await page.goto("/trinity");
  await follow(page, "Apply for service");
  await heading(page, "Apply for service");
  await expectAccessible(page);
  await press(page, "Continue");
  await expect(page.getByTestId("quote")).toContainText("Total At least $650.00");
  await expect(page.getByRole("radio", { checked: true })).toHaveCount(0);
  for (const question of ["cross a road", "good credit", "65 or older"])
    await answer(page, question, "No");
  await expect(page.getByTestId("quote")).toContainText("Total $700.00");
  await expectAccessible(page);
  await press(page, "Continue");

  await fill(page, { ...applicant("<b>Thu Nguyễn</b>", "12 Cypress Bend"), Phone: "12" });
  await press(page, "Continue");
  await expect(page.getByRole("main").getByRole("alert")).toBeFocused();
  await sees(page, "Enter a phone number");
  await expect(page.getByLabel("Full name")).toHaveValue("<b>Thu Nguyễn</b>");
  await expectAccessible(page);
  await fill(page, { Phone: "512 555 0142" });
  await press(page, "Continue");
  await heading(page, "Check your answers");
  await choose(page, { ...PDF, buffer: Buffer.alloc(10_500_000) });
  await sees(page, "larger than 10 MB");
  await choose(page, PDF);
  expect(await textOfLink(page, "deed.pdf")).toContain("deed");
  await expectAccessible(page);
  await sign(page, "Thu Nguyễn");
  expect((await pdfOfLink(page, "Service agreement"))[0]).toContain("Thu Nguyễn");
  await expectAccessible(page);

  const clerk = await anotherPerson(browser, "staff");
  await clerk.goto("/staff/trinity/requests?search=Cypress");
  await expectAccessible(clerk);
  await follow(clerk, "Price and answer");
  expect(await textOfLink(clerk, "deed.pdf")).toContain("deed");
  await expectAccessible(clerk);
  await unfold(clerk, "Ask for more");
  await fill(clerk, { "What you need": "Which side is the driveway?" });
  await press(clerk, "Send the question");
  await heading(clerk, "Waiting for their answer");

  await page.reload();
  await sees(page, "Which side is the driveway?");
  await fill(page, { "Your answer": "The left." });
  await press(page, "Send my answer");
  await sees(page, "We have your answer");

  await clerk.reload();
  await press(clerk, "Approve and send the price");
  await press(clerk, "Post the payment");
  await press(clerk, "Save the inspection");
  await fill(clerk, { "First day of service": daysAgo(15), "Reading on that day": "0" });
  await expectAccessible(clerk);
  await press(clerk, "Start service");
  await sees(clerk, "Service started");
  await follow(clerk, "Open the account");
  await enterRead(clerk, "0");
  await issueBills(clerk, "trinity");

  await page.reload();
  const [, number, code] = /link account (\d+) with the bill code ([\w-]+)/.exec(
    await page.getByRole("main").textContent(),
  );
  await follow(page, "Create a sign-in");
  await fill(page, { "Your name": "Thu", Email: "thu@example.com", Password: "cypress bend well" });
  await press(page, "Create a sign-in");
  await fill(page, { "Account number": number, "Bill code": "BBBB-BBBB" });
  await press(page, "Link this account");
  await sees(page, "do not match");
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
  await heading(page, "Held for you");
  await follow(page, "See your latest bill");
  await sees(page, "× 15 of 30 days");
});

test("the quote explains an extension, and sends a developer to staff", async ({ page }) => {
  await page.goto("/richland/apply/cost?extension_feet=350&platted=yes&developer_default=no");
  await sees(page, "the utility pays for the first 200 and you pay for 150");
  await answer(page, "dividing the land", "Yes");
  await sees(page, "Income tax on your contribution");
  await expectAccessible(page);
});

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("a senior's deposit is waived, and their papers reach nobody else", async ({
    page,
    request,
  }) => {
    await page.goto("/trinity/apply");
    await press(page, "Continue");
    await answer(page, "65 or older", "Yes");
    for (const question of ["cross a road", "Do you owe"]) await answer(page, question, "No");
    await press(page, "Update the cost");
    await expect(page.getByTestId("quote")).toContainText("Total $650.00");
    await press(page, "Continue");
    await fill(page, { ...applicant("Opal Reed", "7 Pecan Court"), Email: "opal" });
    await press(page, "Continue");
    await sees(page, "Enter an email address");
    await fill(page, { Email: "opal@example.com" });
    await press(page, "Continue");
    await choose(page, { ...PDF, buffer: Buffer.from("<script>") });
    await fill(page, { "Type your full name to sign": "Opal Reed" });
    await press(page, "Send my application");
    await sees(page, "not a PDF or a photo");
    await expect(page.getByLabel("Type your full name to sign")).toHaveValue("Opal Reed");
    // Upload is never pressed.
    await choose(page, PDF);
    await sign(page, "Opal Reed");
    await expect(page.getByTestId("quote")).toContainText("Total $650.00");

    const own = await page.getByRole("link", { name: "deed.pdf" }).getAttribute("href");
    const [, , , token, , id] = own.split("/");
    const reference = /Reference ([\w-]{9})/.exec(await page.getByRole("main").textContent())[1];
    for (const path of [
      `/trinity/apply/${token}/documents/1`,
      `/trinity/apply/${token}/letters/1`,
      `/monarch/apply/${token}/documents/${id}`,
      `/trinity/apply/${reference}`,
      "/trinity/apply/1",
    ]) {
      expect((await request.get(path)).status(), path).toBe(404);
    }

    await page.goto("/trinity/apply");
    await fill(page, { Reference: reference, "The email that you gave us": "opal@example.com" });
    await press(page, "Email me the link");
    await sees(page, "its link is on its way to opal@example.com");
  });
});
