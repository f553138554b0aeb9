"use client";

import { Button } from "@/components/ui/button";
import { Page } from "@/components/ui/layout";

/** Shown when the server could not answer, so it cannot ask the server which language to use. */
export default function ErrorPage() {
  return (
    <main id="main" className="column py-10">
      <Page narrow title="Something went wrong on our side" lead="Please try again in a moment.">
        <p lang="es" className="text-muted">
          Algo falló de nuestro lado. Intente de nuevo en un momento.
        </p>
        <Button onClick={() => location.reload()}>
          Try again · <span lang="es">Reintentar</span>
        </Button>
      </Page>
    </main>
  );
}
