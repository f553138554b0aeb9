import { Refusal } from "@/lib/core/refusal";
import { checkUpload } from "@/lib/platform/documents/documents";
import { logoOf, type Logo } from "@/lib/platform/office/logo";
import type { Office } from "@/lib/platform/office/office";
import { newPdf, type Block, type Box, type Pdf } from "./typeset";

const SIDE = 42;
const INDENT = SIDE + 10;

/** A small file can unpack to a vast picture. */
const MOST_PIXELS_A_SIDE = 2000;

/** pdfkit's own, which its published types leave out. */
interface OpenImage extends Box {
  imgData?: Uint8Array;
  alphaChannel?: Uint8Array;
  splitAlphaChannel?: (this: OpenImage) => void;
}

const openImage = (pdf: Pdf, content: Buffer) =>
  (pdf as Pdf & { openImage(content: Buffer): OpenImage & Buffer }).openImage(content);

/** Only placing an image on a page shows that it is whole. */
function canPrint(content: Buffer): boolean {
  const pdf = newPdf("", "en").addPage();
  try {
    const image = openImage(pdf, content);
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

type Channels = Pick<OpenImage, "imgData" | "alphaChannel">;

/** By utility. Parting a PNG's colors from its transparency takes longer than all the rest of a bill. */
const parted = new Map<number, { content: Buffer; channels: Channels }>();

function openLogo(pdf: Pdf, office: Office) {
  const { content } = logoOf(office);
  const image = openImage(pdf, content);
  const { splitAlphaChannel } = image;
  image.splitAlphaChannel = () => {
    const known = parted.get(office.utility.id);
    if (known?.content.equals(content)) return void Object.assign(image, known.channels);
    splitAlphaChannel?.call(image);
    const { imgData, alphaChannel } = image;
    parted.set(office.utility.id, { content, channels: { imgData, alphaChannel } });
  };
  return image;
}

/** An image that is opened once is embedded once, however many pages show it. */
const logos = new WeakMap<Pdf, Buffer>();

function logoIn(pdf: Pdf, office: Office): Buffer {
  const logo = logos.get(pdf) ?? openLogo(pdf, office);
  logos.set(pdf, logo);
  return logo;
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
      pdf.image(logoIn(pdf, office), x, y, { fit: [SIDE, SIDE], align: "center" });
      for (const line of lines) {
        line.draw(x + INDENT, y, width - INDENT);
        y += line.height(width - INDENT);
      }
    },
  };
  return [beside];
}
