import { getWords } from "@/app/_doors/language";
import { visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { ExpiredLink } from "@/app/sign-in/expired-link";
import { NewPasswordField } from "@/components/site/password-field";
import { NewUtilityFields } from "@/components/staff/new-utility-fields";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { english } from "@/lib/platform/i18n/catalogs";
import { countUtilities } from "@/lib/platform/office/office";
import { findLink } from "@/lib/records/auth/links";
import { hasAdministrator } from "@/lib/system/setup/set-up";
import { setUpAction } from "./actions";

export const metadata = { title: "Set up", robots: { index: false } };

export default async function SetUpPage({ params }: PageProps<"/setup/[token]">) {
  const [{ token }, host] = [await params, await visitorHost()];
  if (!findLink(host, token, "set_up") || hasAdministrator(host))
    return <ExpiredLink words={await getWords()} />;
  return (
    <Shell>
      <div lang="en">
        <Page
          narrow
          title="Set up Gallonage"
          lead="You will be its first administrator. A checklist then leads to your first bill."
        >
          <Card>
            <Form action={setUpAction} hidden={{ token }}>
              <TextField name="name" label="Your name" autoComplete="name" />
              <TextField name="email" type="email" label="Email" autoComplete="username" />
              <NewPasswordField words={english} />
              {countUtilities(host) === 0 && <NewUtilityFields />}
              <Submit>Create the administrator</Submit>
            </Form>
          </Card>
        </Page>
      </div>
    </Shell>
  );
}
