// Follows links until it has seen a page of every route, and checks each in light and in dark.
import { readdirSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { expectAccessible, signInAs } from "./steps";

const ROUTES = readdirSync("app", { recursive: true })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/")}`.replace(/\/page\.tsx$/, "") || "/")
  .sort((a, b) => a.split("[").length - b.split("[").length);

const routeOf = (path) =>
  !path.endsWith("/print") &&
  ROUTES.find((route) => new RegExp(`^${route.replace(/\[\w+\]/g, "[^/]+")}$`).test(path));

/** These need a secret, an answer or a mail server first, and the tests of those tasks check them. */
const NOT_LINKED =
  /\[(token|pass|key|upload|batch)\]|apply\/(cost|details)|backups\/sheet|^\/account.*hourly|^\/account.*\[request\]|^\/(account|staff|sign-in\/link)$/;

/** Each is walked in one of the two demos, which shares out the work. */
const AUDIENCES = {
  visitor: { demo: "desktop", owns: /^(?!\/(account|staff))/, starts: ["/", "/wimberley/texts"] },
  resident: { demo: "desktop", owns: /^\/account/, starts: ["/account"] },
  staff: {
    demo: "phone",
    owns: /^\/staff/,
    starts: [
      "/staff/wimberley",
      "/staff/monarch/tariff",
      "/staff/monarch/tariff/draft/review",
      "/staff/wimberley/accounts/1/ask?kind=complaint",
      "/staff/monarch/outages",
      "/staff/example-city/leaks",
      "/staff/wimberley/accounts/1",
    ],
  },
};

/** A phone at its narrowest in the light. Then a desktop zoomed to 200% in the dark, for the rules that this can change. */
async function expectAccessibleBothWays(page) {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.emulateMedia({ colorScheme: "light" });
  await expectAccessible(page);
  await page.setViewportSize({ width: 640, height: 400 });
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page, [
    "color-contrast",
    "link-in-text-block",
    "scrollable-region-focusable",
    "target-size",
  ]);
}

for (const [audience, { owns, starts, demo }] of Object.entries(AUDIENCES)) {
  test(
    `every page for a ${audience} is accessible, and asks nothing of another site`,
    { tag: `@${demo}` },
    async ({ page, baseURL }) => {
      test.setTimeout(360_000);
      const complaints = [];
      page.on(
        "request",
        (request) => request.url().startsWith(baseURL) || complaints.push(request.url()),
      );
      page.on(
        "console",
        (message) =>
          message.type() === "error" && complaints.push(`${page.url()}: ${message.text()}`),
      );
      page.on("pageerror", (error) => complaints.push(`${page.url()}: ${error.message}`));
      if (audience !== "visitor") await signInAs(page, audience);

      const seen = new Set();
      const queue = [...starts];
      for (const path of queue) {
        expect((await page.goto(path)).status(), path).toBe(200);
        seen.add(routeOf(new URL(page.url()).pathname));
        await expectAccessibleBothWays(page);
        for (const href of await page
          .locator("a[href^='/']")
          .evaluateAll((links) => links.map((link) => link.getAttribute("href")))) {
          const route = routeOf(href.split(/[?#]/)[0]);
          if (!route || !owns.test(route) || seen.has(route)) continue;
          seen.add(route);
          queue.push(href);
        }
      }
      expect(complaints).toEqual([]);
      expect(
        ROUTES.filter((route) => owns.test(route) && !NOT_LINKED.test(route) && !seen.has(route)),
      ).toEqual([]);
    },
  );
}
