"use client";

import { useState, type ComponentProps } from "react";
import { TextField } from "./fields";
import { useField } from "./form-context";
import { useKeptPassword } from "./kept-password";

type PasswordInputProps = ComponentProps<typeof TextField> & { show: string; hide: string };

/** A password that its owner can look at, since a phone's keyboard invites slips. */
export function PasswordInput({ show, hide, ...field }: PasswordInputProps) {
  const [isShown, setShown] = useState(false);
  const [kept, keep] = useKeptPassword() ?? [];
  const isAskedForCode = !!useField("code").error;
  return (
    <div>
      <TextField
        defaultValue={isAskedForCode ? kept : undefined}
        onChange={({ target }) => keep?.(target.value)}
        {...field}
        type={isShown ? "text" : "password"}
        autoCapitalize="none"
        spellCheck={false}
      />
      <button
        type="button"
        onClick={() => setShown(!isShown)}
        className="min-h-11 link noscript:hidden"
      >
        {isShown ? hide : show}
      </button>
    </div>
  );
}
