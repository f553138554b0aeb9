import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { BillCodeFields } from "@/components/account/bill-code-fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { onlineMethods } from "@/lib/operations/payments/online";
import { findBillAction } from "./actions";

export const generateMetadata = titled((t) => t("pay.lookUp"));

export default async function GuestPayPage({ params, searchParams }: PageProps<"/[utility]/pay">) {
  const office = await publicOffice(params);
  const { utility } = office;
  const { ended } = await queryOf(searchParams);
  const words = await getWords();
  const { t } = words;
  return (
    <Page
      narrow
      title={t(onlineMethods(office).length > 0 ? "utility.pay" : "pay.lookUp")}
      lead={t("utility.payHelp")}
    >
      {ended && <Notice tone="warn">{t("pay.deadPass")}</Notice>}
      <Card>
        <Form action={findBillAction} hidden={{ utility: utility.slug }}>
          <BillCodeFields words={words} />
          <Submit>{t("site.continue")}</Submit>
        </Form>
      </Card>
      <p className="text-muted">{t("pay.noBill")}</p>
    </Page>
  );
}
