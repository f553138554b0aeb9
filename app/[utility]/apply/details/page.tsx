import { redirect } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { RadioField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import { withQuery } from "@/lib/core/urls";
import { findApplication } from "@/lib/operations/applications/applications";
import { asTyped } from "@/lib/rates/quotes/quote-questions";
import { saveUnsentApplicationAction } from "../actions";
import { requestIn } from "../request";

export const generateMetadata = titled((t) => t("apply.detailsTitle"));

export default async function DetailsPage({
  params,
  searchParams,
}: PageProps<"/[utility]/apply/details">) {
  const office = await publicOffice(params);
  const words = await getWords();
  const { t } = words;
  const { slug } = office.utility;
  const { typed, request } = await requestIn(office, words, searchParams);
  const back = { href: withQuery(`/${slug}/apply/cost`, typed), label: t("site.back") };
  if (!request) redirect(back.href);

  const draft = findApplication(office, typed.token ?? "");
  const hidden = {
    ...asTyped(request),
    utility: slug,
    token: draft?.token ?? secretToken(),
    language: words.locale,
  };
  return (
    <Page narrow back={back} kicker={t("apply.step", { step: 3 })} title={t("apply.detailsTitle")}>
      <Card>
        <Form action={saveUnsentApplicationAction} hidden={hidden}>
          <TextField
            name="name"
            label={t("apply.name")}
            autoComplete="name"
            defaultValue={draft?.name}
          />
          <TextField
            name="serviceAddress"
            label={t("apply.serviceAddress")}
            defaultValue={draft?.serviceAddress}
          />
          <RadioField
            name="tenure"
            label={t("apply.tenure")}
            options={(["owner", "renter"] as const).map((value) => ({
              value,
              label: t(`apply.tenures.${value}`),
            }))}
            defaultValue={draft?.owner ? "renter" : "owner"}
          />
          <TextField
            name="owner"
            label={t("apply.owner")}
            hint={office.utility.tariff.ownership === "member" ? t("apply.ownerMember") : undefined}
            defaultValue={draft?.owner ?? ""}
          />
          <TextField
            name="mailingAddress"
            label={t("apply.mailingAddress")}
            autoComplete="street-address"
            defaultValue={draft?.mailingAddress ?? ""}
          />
          <TextField
            name="email"
            type="email"
            label={t("apply.email")}
            autoComplete="email"
            defaultValue={draft?.email}
          />
          <TextField
            name="phone"
            type="tel"
            label={t("apply.phone")}
            autoComplete="tel"
            defaultValue={draft?.phone}
          />
          <TextField
            name="wantedOn"
            type="date"
            label={t("apply.wantedOn")}
            defaultValue={draft?.wantedOn ?? ""}
          />
          <Submit>{t("site.continue")}</Submit>
        </Form>
      </Card>
    </Page>
  );
}
