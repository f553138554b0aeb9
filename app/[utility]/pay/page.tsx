import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { BillCodeFields } from "@/components/account/bill-code-fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { findBillAction } from "./actions";

export const generateMetadata = titled((t) => t("utility.pay"));

export default async function GuestPayPage({ params }: PageProps<"/[utility]/pay">) {
  const { utility } = await publicOffice(params);
  const words = await getWords();
  const { t } = words;
  return (
    <Page narrow title={t("utility.pay")} lead={t("utility.payHelp")}>
      <Card>
        <Form action={findBillAction} hidden={{ utility: utility.slug }}>
          <BillCodeFields words={words} />
          <Submit>{t("site.continue")}</Submit>
        </Form>
      </Card>
    </Page>
  );
}
