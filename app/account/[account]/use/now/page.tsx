import { notFound } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { BillPicture } from "@/components/bill/bill-picture";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { type Outlook, outlookOf, startingReads } from "@/lib/operations/usage/outlook";
import { meterLabel } from "@/lib/platform/i18n/choices";
import { describeProblem } from "@/lib/platform/i18n/problems";
import type { Words } from "@/lib/platform/i18n/words";
import { readQuantity } from "@/lib/rates/inputs";
import { readingField } from "@/lib/records/meters/reads";

export const generateMetadata = titled((t) => t("use.readNow"));

function Heading({ words, outlook }: { words: Words; outlook: Outlook }) {
  const { t, number } = words;
  const { days, usage, nextTier, endsOn, projected, priced } = outlook;
  return (
    <>
      <Card>
        <div>
          <h2 className="text-muted">{t("use.headingFor")}</h2>
          <p className="text-4xl font-semibold tracking-tight" data-testid="heading-for">
            {words.money(priced.cents)}
          </p>
        </div>
        <p>
          {t("use.soFar", {
            gallons: number(usage),
            days,
            projected: number(projected),
            date: words.date(endsOn),
          })}
        </p>
        {nextTier && (
          <Notice>
            {t("use.room", {
              gallons: number(nextTier.room),
              price: words.price(nextTier.price),
              per: number(nextTier.per),
            })}
          </Notice>
        )}
      </Card>
      <Card title={t("estimate.breakdown")}>
        <BillPicture
          words={words}
          lines={priced.lines}
          totalName={t("line.total")}
          cents={priced.cents}
        />
      </Card>
    </>
  );
}

export default async function ReadNowPage({
  params,
  searchParams,
}: PageProps<"/account/[account]/use/now">) {
  const { office, account } = await ownAccount(params, "view");
  const words = await getWords(office);
  const { t } = words;
  const inputs = billingInputsOf(office, account.id);
  const start = startingReads(office, inputs) ?? notFound();
  const typed = await queryOf(searchParams);
  const isSeveral = start.meters.length > 1;
  const fields = start.meters.map(({ meter, reading }, at) => {
    const name = at === 0 ? "reading" : readingField(meter.position);
    const last = { date: words.date(start.date), reading: words.number(reading) };
    return {
      name,
      meter,
      last,
      given: typed.reading === undefined ? undefined : readQuantity("reading", typed[name]),
    };
  });
  const readings = fields.flatMap(({ meter, given }) =>
    given?.value ? [[meter.position, given.value] as const] : [],
  );
  const outlook =
    readings.length === fields.length
      ? outlookOf(office, inputs, start.date, Object.fromEntries(readings))
      : undefined;
  const problem = outlook === "backward" && isSeveral ? "backwardOne" : outlook;
  const errors =
    typeof problem === "string"
      ? [{ field: "reading", message: t(`use.problems.${problem}`, fields[0]?.last) }]
      : fields.flatMap(({ name, given }) =>
          (given?.problems ?? []).map((problem) => ({
            field: name,
            message: describeProblem(words, problem),
          })),
        );
  return (
    <Page
      narrow
      back={{ href: `/account/${account.id}/use`, label: t("account.use") }}
      title={t("use.readNow")}
      lead={t("use.readNowLead")}
    >
      <Card>
        <form className="space-y-4">
          <FormScope
            state={{
              heading: t("site.problem"),
              errors,
            }}
          >
            <ErrorSummary />
            {fields.map(({ name, meter, last }) => (
              <TextField
                key={name}
                name={name}
                label={isSeveral ? meterLabel(words, meter) : t("use.reading")}
                hint={t("use.readingHint", last)}
                inputMode="decimal"
                autoComplete="off"
                defaultValue={typed[name]}
              />
            ))}
          </FormScope>
          <Button>{t("use.showBill")}</Button>
        </form>
      </Card>
      {typeof outlook === "object" && <Heading words={words} outlook={outlook} />}
    </Page>
  );
}
