import { Download } from "lucide-react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { Only } from "@/components/staff/only";
import { Findings } from "@/components/tariff/findings";
import { ButtonLink, FileLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import { checkTariff } from "@/lib/rates/tariff/check";
import { NoteCard } from "./notes";
import { ChangeRates, Versions } from "./versions";

export const metadata = { title: "Tariff" };

export default async function TariffPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/tariff">) {
  const office = await officeFor("view", params);
  const { utility, version } = office;
  const { problem = "" } = await queryOf(searchParams);
  const notes = utility.tariff.versions.toReversed().flatMap(({ effective, notes }) =>
    (effective >= version.effective ? notes : notes.filter(({ holds }) => holds)).map((note) => ({
      effective,
      note,
    })),
  );
  return (
    <Page
      title="Tariff"
      actions={
        <>
          <ButtonLink look="secondary" href={`/${utility.slug}/rates`}>
            See the rates page
          </ButtonLink>
          <FileLink href={staffPath(office, "tariff", "file")}>
            <Download size={18} /> YAML
          </FileLink>
        </>
      }
    >
      <div className="grid items-start gap-5 md:grid-cols-2">
        <div className="min-w-0 space-y-5">
          <Versions office={office} />
          {!isPlaceholder(version) && (
            <Card title="Tariff check">
              <Findings findings={checkTariff(utility.tariff, version)} />
            </Card>
          )}
        </div>
        <Only office={office} may="configure">
          <ChangeRates office={office} problem={tryUnseal("message", problem)} />
        </Only>
      </div>
      {notes.length > 0 && (
        <h2 className="pt-2 text-lg font-semibold">Doubtful lines, and how each is billed</h2>
      )}
      <div className="grid items-start gap-5 md:grid-cols-2">
        {notes.map(({ effective, note }) => (
          <NoteCard key={effective + note.id} office={office} effective={effective} note={note} />
        ))}
      </div>
    </Page>
  );
}
