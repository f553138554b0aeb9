import { OfficeForm } from "@/components/staff/office-form";
import { SelectField } from "@/components/ui/fields";
import { Card } from "@/components/ui/layout";
import { codeInput, MEANINGS_OF_A_CODE } from "@/lib/operations/imports/choices";
import { asMeanings, meaningsFor } from "@/lib/operations/imports/meanings";
import { english } from "@/lib/platform/i18n/catalogs";
import { columnName } from "@/lib/platform/tables/rows";
import { sayCodesAction } from "../actions";
import type { FileProps } from "./columns";

export function SayCodes({ office, upload, glimpse, mapping }: FileProps) {
  return (
    <Card
      title="Codes"
      lead="Say what each of your old system’s codes means. A row with no code for a service does not take it."
    >
      <OfficeForm
        office={office}
        action={sayCodesAction}
        hidden={{ upload: upload.id }}
        submit="Use these meanings"
      >
        {Object.entries(glimpse.codes ?? {}).map(([field, codes]) => {
          const meanings = meaningsFor(office, field);
          const known = new Map(Object.entries(mapping.codes?.[field] ?? {}));
          return (
            <section key={field} className="space-y-4">
              <h3 className="font-semibold">{columnName(glimpse, mapping.columns[field] ?? 0)}</h3>
              {codes.map(([code, rows], at) => {
                const said = known.get(code);
                const chosen = said ? asMeanings(said) : [];
                return (
                  <div key={code} className="grid items-end gap-4 sm:grid-cols-3">
                    {Array.from({ length: MEANINGS_OF_A_CODE }, (_, nth) => (
                      <SelectField
                        key={nth}
                        name={codeInput(field, at, nth)}
                        label={
                          [`${code} means`, `${code} also means`, `And ${code} means`][nth] ?? code
                        }
                        hint={
                          nth === 0
                            ? `${english.number(rows)} ${rows === 1 ? "row" : "rows"}`
                            : undefined
                        }
                        options={
                          nth === 0
                            ? [{ value: "", label: "Choose" }, ...meanings]
                            : [{ value: "", label: "Nothing else" }, ...meanings.slice(0, -1)]
                        }
                        defaultValue={chosen[nth]}
                      />
                    ))}
                  </div>
                );
              })}
            </section>
          );
        })}
      </OfficeForm>
    </Card>
  );
}
