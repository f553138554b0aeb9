"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { staffAction } from "@/app/_doors/staff";
import { checkStock } from "@/lib/output/print/postcard-stock";
import { changeSettings } from "@/lib/platform/office/manage";

export const saveBillFormatAction = staffAction(
  "change settings",
  "configure",
  z.object({ billFormat: field.choice("the paper", ["letter", "postcard"]) }),
  (office, settings) => {
    changeSettings(office, settings);
    return { message: "Saved. Make the print file again for it to take effect." };
  },
);

export const savePostcardStockAction = staffAction(
  "change settings",
  "configure",
  z.object({
    sheetWidth: field.inches("the sheet's width", 5, 20),
    sheetHeight: field.inches("the sheet's height", 3.5, 20),
    across: field.whole("the cards across", 1, 4),
    down: field.whole("the cards down", 1, 5),
    cardWidth: field.inches("the card's width", 5, 11.5),
    cardHeight: field.inches("the card's height", 3.5, 6.125),
    left: field.inches("the offset from the left", -1, 10),
    top: field.inches("the offset from the top", -1, 10),
    stubWidth: field.inches("the stub's width", 2.125, 5),
    permit: field.optional(field.text("the permit")).transform((permit) => permit ?? null),
  }),
  (office, postcard) => {
    checkStock(postcard);
    changeSettings(office, { postcard });
    return { message: "Saved. Print the alignment sheet to check it." };
  },
);
