import { expect, test } from "@playwright/test";
import {
  anotherPerson,
  billCodeOf,
  expectAccessibleCopy,
  fill,
  follow,
  heading,
  press,
  sees,
} from "./steps";

test.use({ javaScriptEnabled: false });

/** The demo's rented house. */
const NUMBER = "10045";

test("a renter can see and pay, is refused each holder's action, and is removed by the holder", async ({
  page: renter,
  browser,
}) => {
  const clerk = await anotherPerson(browser, "staff");
  const entry = {
    "Account number": NUMBER,
    "Bill code": await billCodeOf(clerk, "wimberley", NUMBER),
  };
  await renter.goto("/wimberley");
  await follow(renter, "See my bill");
  await follow(renter, "Create a sign-in");
  await fill(renter, {
    "Your name": "Rex",
    Email: "rex@example.com",
    Password: "three plain words",
  });
  await press(renter, "Create a sign-in");
  await expect(renter.getByRole("banner")).toContainText("Wimberley");
  await fill(renter, entry);
  await press(renter, "Link this account");
  await heading(renter, "You can see bills and pay");
  await expectAccessibleCopy(renter);
  await follow(renter, "Continue");
  const base = new URL(renter.url()).pathname;
  const statusOf = async (path) => (await renter.request.get(`${base}/${path}`)).status();
  for (const path of ["bills", "pay"]) expect(await statusOf(path), path).toBe(200);
  for (const path of ["requests", "requests/new/move_out", "autopay"])
    expect(await statusOf(path), path).toBe(404);

  const holder = await (await browser.newContext()).newPage();
  await holder.goto(base);
  await press(holder, "As a landlord");
  await follow(holder, "Check who they are");
  await expectAccessibleCopy(holder);

  // Each of the holder's own forms, sent with the renter's sign-in.
  const headers = { origin: new URL(holder.url()).origin };
  for (const path of ["settings", "requests/new/move_out", "autopay"]) {
    await holder.goto(`${base}/${path}`);
    const forms = await holder
      .locator("main form")
      .evaluateAll((all) => all.map((form) => Object.fromEntries(new FormData(form))));
    expect(forms.length, path).toBeGreaterThan(0);
    for (const multipart of forms)
      expect((await renter.request.post(holder.url(), { multipart, headers })).status(), path).toBe(
        404,
      );
  }

  await holder.goto(`${base}/settings`);
  await holder.getByText("Change or remove rex@example.com").click();
  await press(holder, "Remove rex@example.com");
  await sees(holder, "the bill code is now");
  await press(holder, "These are the right people");
  await expect(holder.getByText("Check who they are")).toHaveCount(0);

  await renter.reload();
  await fill(renter, { Email: "rex@example.com", Password: "three plain words" });
  await press(renter, /^Sign in$/);
  await fill(renter, entry);
  await press(renter, "Link this account");
  await sees(renter, "do not match");
});
