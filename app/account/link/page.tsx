import { getWords, titled } from "@/app/_doors/language";
import { signedIn } from "@/app/_doors/resident";
import { Shell } from "@/app/shell";
import { BillCodeFields } from "@/components/account/bill-code-fields";
import { SelectField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { allOffices } from "@/lib/platform/office/office";
import { accountsOf } from "@/lib/records/auth/access";
import { linkAccountAction, unlinkAccountAction } from "./actions";

export const generateMetadata = titled((t) => t("link.title"));

export default async function LinkPage() {
  const { host, user } = await signedIn();
  const words = await getWords();
  const { t } = words;
  const accounts = accountsOf(host, user);
  const utilities = allOffices(host).map(({ utility }) => utility);
  const options = utilities.map(({ slug, name }) => ({ value: slug, label: name }));
  return (
    <Shell inAccount>
      <Page narrow title={t("link.title")} lead={t("link.lead")}>
        <Card>
          <Form action={linkAccountAction}>
            <SelectField
              name="utility"
              label={t("link.utility")}
              options={
                options.length > 1 ? [{ value: "", label: t("front.choose") }, ...options] : options
              }
            />
            <BillCodeFields words={words} />
            <Submit>{t("link.submit")}</Submit>
          </Form>
        </Card>
        {accounts.length > 0 && (
          <Card title={t("link.linked")}>
            {accounts.map(({ id, number, address, utilityId }) => (
              <div key={id} className="flex items-center justify-between gap-3">
                <div className="min-w-0">
                  <MoreLink href={`/account/${id}`}>{address}</MoreLink>
                  <p className="text-muted">
                    {utilities.find(({ id }) => id === utilityId)?.name} · {number}
                  </p>
                </div>
                <Form action={unlinkAccountAction} hidden={{ account: id }}>
                  <Submit look="secondary">
                    {t("link.remove")} <span className="sr-only">{address}</span>
                  </Submit>
                </Form>
              </div>
            ))}
          </Card>
        )}
      </Page>
    </Shell>
  );
}
