import { Printer } from "lucide-react";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { FileLink } from "@/components/ui/button";
import { NoteField, RadioField, TextField } from "@/components/ui/fields";
import { Card, Columns, Page, Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import type { PostcardStock } from "@/db/schema";
import { staffPath } from "@/lib/core/urls";
import { hasCardRate } from "@/lib/output/print/postcard-stock";
import { saveBillFormatAction, savePostcardStockAction } from "./actions";

export const metadata = { title: "Paper" };

const FORMATS = [
  { value: "letter", label: "Letter, in a window envelope" },
  { value: "postcard", label: "Postcards, on your own perforated stock" },
];

const MEASURES = {
  sheetWidth: "Sheet width",
  sheetHeight: "Sheet height",
  cardWidth: "Card width",
  cardHeight: "Card height",
  across: "Cards across",
  down: "Cards down",
  left: "Offset from the left",
  top: "Offset from the top",
  stubWidth: "Stub width, at the right",
} satisfies Partial<Record<keyof PostcardStock, string>>;

export default async function PaperPage({ params }: PageProps<"/staff/[utility]/settings/paper">) {
  const office = await officeFor("configure", params);
  const { billFormat, postcard } = office.utility.settings;
  return (
    <Page title="Paper">
      <Columns
        sideFirst
        side={
          <Card
            title="Bills"
            lead="Anyone can read a postcard, so it has no bill code or QR code, and no word of a shutoff."
          >
            <OfficeForm office={office} action={saveBillFormatAction} submit="Save the paper">
              <RadioField
                name="billFormat"
                label="Print them on"
                options={FORMATS}
                defaultValue={billFormat}
              />
            </OfficeForm>
          </Card>
        }
        main={
          billFormat === "postcard" && (
            <Card
              title="Your postcard stock"
              lead="Measure it in inches, held the way that a card is read."
            >
              {!hasCardRate(postcard) && (
                <Notice tone="warn">
                  A card larger than 4¼ by 6 inches may cost more than the card rate. Ask your post
                  office.
                </Notice>
              )}
              <OfficeForm office={office} action={savePostcardStockAction} submit="Save the stock">
                <Pair>
                  {Object.entries(MEASURES).map(([name, label]) => (
                    <TextField
                      key={name}
                      name={name}
                      label={label}
                      defaultValue={postcard[name as keyof typeof MEASURES]}
                    />
                  ))}
                </Pair>
                <NoteField
                  name="permit"
                  label="Mailing permit"
                  hint="Its lines, as the post office gave them. Leave it empty for stamps, or if the stock has it."
                  defaultValue={postcard.permit ?? ""}
                />
              </OfficeForm>
              <FileLink href={staffPath(office, "settings", "paper", "alignment")}>
                <Printer size={18} /> Open the alignment sheet
              </FileLink>
            </Card>
          )
        }
      />
    </Page>
  );
}
