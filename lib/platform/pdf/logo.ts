import { Refusal } from "@/lib/core/refusal";
import { checkUpload } from "@/lib/platform/documents/documents";
import { logoOf, type Logo } from "@/lib/platform/office/logo";
import type { Office } from "@/lib/platform/office/office";
import { newPdf, type Block, type Box, type Pdf } from "./typeset";

const SIDE = 42;
const INDENT = SIDE + 10;

/** A small file can unpack to a vast picture. */
const MOST_PIXELS_A_SIDE = 2000;

/** Only placing an image on a page shows that it is whole. */
function canPrint(content: Buffer): boolean {
  const pdf = newPdf("", "en").addPage() as Pdf & { openImage(content: Buffer): Buffer & Box };
  try {
    const image = pdf.openImage(content);
    if (Math.max(image.width, image.height) > MOST_PIXELS_A_SIDE) return false;
    pdf.image(image);
    return true;
  } catch {
    return false;
  }
}

export async function checkLogo(content: Buffer): Promise<Logo> {
  const { type } = await checkUpload("logo", content).catch(() => ({ type: undefined }));
  if (type !== "png" && type !== "jpg") throw new Refusal("A logo must be a PNG or JPEG image.");
  if (canPrint(content)) return { type, content };
  throw new Refusal(`That image is damaged, or is over ${MOST_PIXELS_A_SIDE} pixels on a side.`);
}

/** pdfkit embeds an image once however many pages show it, but only when it is named by a string. */
const sources = new WeakMap<Pdf, string>();

function sourceFor(pdf: Pdf, office: Office): string {
  const source =
    sources.get(pdf) ?? `data:image;base64,${logoOf(office).content.toString("base64")}`;
  sources.set(pdf, source);
  return source;
}

/** The lines of a letterhead, with the utility's logo to their left if it has one. */
export function besideLogo(pdf: Pdf, office: Office, lines: Block[]): Block[] {
  if (!office.utility.settings.logoVersion) return lines;
  const heights = (width: number) => lines.map((line) => line.height(width - INDENT));
  const beside: Block = {
    height: (width) =>
      Math.max(
        SIDE,
        heights(width).reduce((a, b) => a + b),
      ),
    draw(x, y, width) {
      pdf.image(sourceFor(pdf, office), x, y, { fit: [SIDE, SIDE], align: "center" });
      for (const line of lines) {
        line.draw(x + INDENT, y, width - INDENT);
        y += line.height(width - INDENT);
      }
    },
  };
  return [beside];
}
