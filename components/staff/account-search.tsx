"use client";

import { useCombobox } from "downshift";
import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, useState } from "react";
import { KeyHint } from "./key-hint";
import { moneyText, useSuggestions } from "./use-suggestions";

/** Enter opens the suggestion that is picked. With none, the server opens an exact match or lists the rest. */
export function AccountSearch({ base }: { base: string }) {
  const router = useRouter();
  const [search, setSearch] = useState("");
  const { accounts } = useSuggestions(`${base}/accounts/suggest`, search.trim());
  const { isOpen, highlightedIndex, getInputProps, getMenuProps, getItemProps } = useCombobox({
    id: "find-account",
    items: accounts,
    inputValue: search,
    selectedItem: null,
    itemToString: () => "",
    onSelectedItemChange({ selectedItem, type }) {
      if (!selectedItem || type === useCombobox.stateChangeTypes.InputBlur) return;
      setSearch("");
      (document.activeElement as HTMLElement).blur();
      router.push(`${base}/accounts/${selectedItem.id}`);
    },
  });
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    if (event.key === "Enter" && highlightedIndex < 0)
      Object.assign(event, { preventDownshiftDefault: true });
    if (event.key !== "Escape") return;
    setSearch("");
    event.currentTarget.blur();
  }
  const isShown = isOpen && accounts.length > 0;
  return (
    <form
      role="search"
      action={`${base}/accounts/find`}
      className="relative max-md:order-last max-md:mb-1 max-md:w-full md:max-w-xl md:flex-1"
    >
      <Search size={18} className="pointer-events-none absolute top-3.25 left-3 text-muted" />
      <input
        {...getInputProps({
          "aria-label": "Find an account",
          onKeyDown,
          onChange: ({ currentTarget }) => setSearch(currentTarget.value),
        })}
        role="combobox"
        aria-controls="find-account-menu"
        aria-expanded={isShown}
        aria-keyshortcuts="/"
        name="search"
        maxLength={200}
        enterKeyHint="search"
        placeholder="Name, address, number or phone"
        className="min-h-11 w-full rounded-lg bg-surface pr-3 pl-10 text-ink placeholder:text-muted lg:pr-10"
      />
      <span className="pointer-events-none absolute top-2.5 right-3 text-muted">
        <KeyHint>/</KeyHint>
      </span>
      <ul
        {...getMenuProps({ "aria-label": "Suggested accounts" })}
        hidden={!isShown}
        className="absolute inset-x-0 top-12 z-40 divide-y overflow-hidden rounded-xl border bg-surface text-ink shadow-lg"
      >
        {accounts.map((account, index) => (
          <li
            key={account.id}
            {...getItemProps({ item: account, index })}
            className={`flex cursor-pointer justify-between gap-3 px-3 py-2 ${index === highlightedIndex ? "bg-brand-tint" : ""}`}
          >
            <span className="min-w-0">
              <span className="font-medium">{account.name}</span>{" "}
              <span className="text-muted">
                {account.number}
                {account.isClosed && ", closed"}
              </span>
              <span className="block truncate text-sm text-muted">{account.address}</span>
            </span>
            <span className="font-medium">{moneyText(account.cents)}</span>
          </li>
        ))}
      </ul>
    </form>
  );
}
