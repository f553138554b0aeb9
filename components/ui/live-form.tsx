"use client";

import { useRouter } from "next/navigation";
import type { ComponentProps } from "react";

/** A GET form that, with JavaScript, shows its result as soon as a choice is made. */
export function LiveForm(props: ComponentProps<"form">) {
  const router = useRouter();
  return (
    <form
      {...props}
      onChange={({ currentTarget, target }) => {
        if (target instanceof HTMLInputElement && target.type === "text") return;
        const answers = [...new FormData(currentTarget)].map(([name, value]) => [
          name,
          String(value),
        ]);
        router.replace(`?${new URLSearchParams(answers)}`, { scroll: false });
      }}
    />
  );
}
