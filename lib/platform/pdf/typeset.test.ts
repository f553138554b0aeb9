import { encode } from "uqr";
import { expect, test, vi } from "vitest";
import { pagesOf, textOf } from "@/testing/pdf";
import { CUSTOMER_WINDOW, postal, UTILITY_WINDOW } from "./envelope";
import { qrCode } from "./qr";
import { bytesOf, newPdf, stack, text } from "./typeset";

async function pageOf(draw) {
  const pdf = newPdf("Test", "en").addPage();
  draw(pdf);
  return (await pagesOf(bytesOf(pdf)))[0];
}

test.each([
  ["kerned letters", "AVATAR To pay $1,117.41", {}],
  ["figures and codes", "−$7,417.10 0.5% 9DC8-M79W 7AV1-TT47", {}],
  ["an amount at the right", "$172.22", { align: "right", bold: true, size: 12 }],
  ["a centered label", "Feb", { align: "center", size: 7 }],
  ["a paragraph", "Pay at the office or by mail to keep the water on. ".repeat(4).trim(), {}],
  ["text with breaks", "One\nTwo", {}],
  ["a word wider than the line", "W".repeat(60), {}],
  ["a loose accent", "Nguyq\u0303n", {}],
  ["nothing", "", {}],
])("%s is set where pdfkit would set it", async (_, content, style) => {
  const heights = [];
  const ours = await pageOf((pdf) => {
    heights.push(text(pdf, content, style).height(200));
    text(pdf, content, style).draw(50, 60, 200);
  });
  const pdfkits = await pageOf((pdf) => {
    pdf.font(style.bold ? "bold" : "regular").fontSize(style.size ?? 9);
    heights.push(pdf.heightOfString(content, { width: 200 }));
    pdf.text(content, 50, 60, { width: 200, align: style.align });
  });
  expect(heights[0]).toBeCloseTo(heights[1]);
  expect(ours).toEqual(
    pdfkits.map(({ text, left, right, up }) => ({
      text,
      left: expect.closeTo(left, 3),
      right: expect.closeTo(right, 3),
      up: expect.closeTo(up, 3),
    })),
  );
});

test("a letter can be copied after an earlier document had it only under an accent", async () => {
  const set = (content) => pageOf((pdf) => text(pdf, content, { bold: true }).draw(50, 60, 200));
  expect(textOf(await set("ŽĶ"))).toBe("ŽĶ");
  expect(textOf(await set("ZK"))).toBe("ZK");
});

test.each([
  ["customer's", CUSTOMER_WINDOW, 180, 228],
  ["utility's", UTILITY_WINDOW, 702, 756],
])("the %s address stays in view however the page slides", async (_, box, top, bottom) => {
  for (const name of ["Ada Rivers", "The Estate of Ada Rivers and Family ".repeat(2)]) {
    const page = await pageOf((pdf) =>
      stack(pdf, box, postal(pdf, name, "1 Creek Road, Wimberley, TX, 78676")),
    );
    expect(page.at(-1).text).toBe("Wimberley, TX 78676");
    const baselines = page.map(({ up }) => 792 - up * 72);
    // At this size a capital rises 7.5 points and a tail drops 2.
    expect(Math.min(...baselines) - 7.5).toBeGreaterThan(top);
    expect(Math.max(...baselines) + 2).toBeLessThan(bottom);
  }
});

test("a QR code's rectangles cover its dark modules, inside a margin of four", () => {
  const link = "https://water.example/wimberley/pay/p/9fQ2x7LmA0vB3kZr";
  const pdf = newPdf("Test", "en").addPage();
  const written = vi.spyOn(pdf, "addContent");
  qrCode(pdf, link, 72).draw(0, 0, 72);
  const { data } = encode(link, { ecc: "M", maskPattern: 2, border: 4 });
  const drawn = data.map((row) => row.map(() => false));
  const runs = written.mock.calls.join("\n").matchAll(/^(\d+) (\d+) (\d+) 1 re$/gm);
  for (const [, x, y, length] of runs) drawn[y].fill(true, Number(x), Number(x) + Number(length));
  expect(drawn).toEqual(data);
});
