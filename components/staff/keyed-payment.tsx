"use client";

import { type KeyboardEvent, useState } from "react";
import { SelectField, TextField, type Option } from "@/components/ui/fields";
import { useField, useHasErrors, useIsConfirming } from "@/components/ui/form-context";
import { Badge, Notice } from "@/components/ui/notice";
import { parseMoney } from "@/lib/platform/tables/money";
import { holdKeys, setKeysDropped, useKeysDropped } from "./type-ahead";
import { moneyText, useSuggestions } from "./use-suggestions";

/** Enter goes on to the next field, as a scanner expects, and posts from the last that is needed. */
function onToTheNext(event: KeyboardEvent<HTMLInputElement>): void {
  const fields = [
    ...(event.currentTarget.form?.querySelectorAll<HTMLInputElement>("input[data-keyed]") ?? []),
  ];
  const next = fields[fields.indexOf(event.currentTarget) + 1];
  if (event.key !== "Enter" || !next) return;
  event.preventDefault();
  next.focus();
  next.select();
}

/** The next payment may be keyed while this one is posting. */
function holdKeysOnPosting(element: HTMLElement | null) {
  const form = element?.closest("form");
  const hold = ({ defaultPrevented }: Event) => defaultPrevented || holdKeys();
  form?.addEventListener("submit", hold);
  return () => form?.removeEventListener("submit", hold);
}

const KEYED = { autoComplete: "off", "data-keyed": true, onKeyDown: onToTheNext };

function Payer({ url, number }: { url: string; number: string }) {
  const { accounts, isCurrent } = useSuggestions(url, number);
  const [account, another] = isCurrent ? accounts : [];
  return (
    <p
      role="status"
      aria-label="Payer"
      className="flex min-h-11 flex-wrap items-center gap-x-3 rounded-lg bg-sunken px-3 py-2"
    >
      {account && !another ? (
        <>
          <span className="font-semibold">{account.name}</span>
          <span className="mr-auto text-muted">
            {account.address}
            {account.isClosed && " (closed)"}
          </span>
          {account.flags?.map((flag) => (
            <Badge key={flag}>{flag}</Badge>
          ))}
          <span className="font-semibold">Balance {moneyText(account.cents)}</span>
        </>
      ) : (
        <span className="text-muted">
          {another
            ? `That could be ${accounts.map(({ number }) => number).join(" or ")}.`
            : number && isCurrent
              ? "No account has that number."
              : "Type the account number, or scan the stub."}
        </span>
      )}
    </p>
  );
}

interface KeyedPaymentProps {
  methods: Option[];
  /** Where to look an account up. Without it, the form is already for one account. */
  lookUpUrl?: string;
  amount?: string;
  /** The day received, unless a batch has settled it. */
  date?: string;
}

export function KeyedPaymentFields({ methods, lookUpUrl, amount = "", date }: KeyedPaymentProps) {
  const usual = methods.find(({ value }) => value === "check") ?? methods[0];
  const [number, setNumber] = useState(useField("number").typed ?? "");
  const [typedCents, wereKeysDropped] = [useField("cents").typed, useKeysDropped()];
  const [method, setMethod] = useState(useField("method").typed ?? usual?.value);
  const [paid, setPaid] = useState(typedCents ?? amount);
  const [tendered, setTendered] = useState(useField("tenderedCents").typed ?? "");
  const [isConfirming, hasErrors] = [useIsConfirming(), useHasErrors()];
  // After "No" to an odd amount, the account is still there and the amount is what to change.
  const focusOn = isConfirming || hasErrors ? undefined : typedCents ? "cents" : "number";
  const change = (parseMoney(tendered) ?? NaN) - (parseMoney(paid) ?? NaN);
  return (
    <div ref={lookUpUrl ? holdKeysOnPosting : undefined} className="@container space-y-3">
      <div className="grid items-end gap-3 @xs:grid-cols-2 @2xl:auto-cols-fr @2xl:grid-flow-col @2xl:grid-cols-none">
        {lookUpUrl && (
          <TextField
            {...KEYED}
            name="number"
            label="Account number"
            autoFocus={focusOn === "number"}
            onChange={({ target }) => {
              setNumber(target.value);
              setKeysDropped(false);
            }}
          />
        )}
        <TextField
          {...KEYED}
          name="cents"
          label="Amount"
          inputMode="decimal"
          defaultValue={amount}
          autoFocus={focusOn === "cents"}
          onFocus={({ target }) => focusOn === "cents" && target.select()}
          onChange={({ target }) => setPaid(target.value)}
        />
        {method === "cash" ? (
          <TextField
            {...KEYED}
            key="cash"
            name="tenderedCents"
            label="Cash handed over"
            inputMode="decimal"
            onChange={({ target }) => setTendered(target.value)}
          />
        ) : (
          <TextField
            {...KEYED}
            name="reference"
            label={method === "check" ? "Check number" : "Its number"}
          />
        )}
        <SelectField
          name="method"
          label="Paid by"
          options={methods}
          defaultValue={usual?.value}
          onChange={({ target }) => setMethod(target.value)}
        />
        {date && <TextField name="date" type="date" label="Day received" defaultValue={date} />}
      </div>
      {lookUpUrl && <Payer url={lookUpUrl} number={number.trim()} />}
      {lookUpUrl && wereKeysDropped && (
        <Notice tone="warn">
          Some of what you typed ahead was not kept. Key again each payment that is not in the list.
        </Notice>
      )}
      {method === "cash" && change >= 0 && (
        <p className="text-xl font-semibold">Change: {moneyText(change)}</p>
      )}
    </div>
  );
}
