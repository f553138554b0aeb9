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
import { outlookOf, startingRead, type Outlook } from "@/lib/operations/usage/outlook";
import { describeProblem } from "@/lib/platform/i18n/problems";
import type { Words } from "@/lib/platform/i18n/words";
import { readQuantity } from "@/lib/rates/inputs";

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
  const start = startingRead(office, inputs) ?? notFound();
  const { reading: typed } = await queryOf(searchParams);
  const reading = typed === undefined ? undefined : readQuantity("reading", typed);
  const outlook = reading?.value ? outlookOf(office, inputs, start.date, reading.value) : undefined;
  const last = { date: words.date(start.date), reading: words.number(start.reading) };
  const messages =
    typeof outlook === "string"
      ? [t(`use.problems.${outlook}`, last)]
      : (reading?.problems ?? []).map((problem) => describeProblem(words, problem));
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
              errors: messages.map((message) => ({ field: "reading", message })),
            }}
          >
            <ErrorSummary />
            <TextField
              name="reading"
              label={t("use.reading")}
              hint={t("use.readingHint", last)}
              inputMode="decimal"
              autoComplete="off"
              defaultValue={typed}
            />
          </FormScope>
          <Button>{t("use.showBill")}</Button>
        </form>
      </Card>
      {typeof outlook === "object" && <Heading words={words} outlook={outlook} />}
    </Page>
  );
}
