import { titled } from "@/app/_doors/language";
import { Missing } from "./missing";

export const generateMetadata = titled((t) => t("site.notFound"));

/** Next renders this with every page in case it is needed, so it goes without the site's frame. */
export default function NotFound() {
  return (
    <main id="main" className="column py-10">
      <Missing />
    </main>
  );
}
