/** Shows which key works a control, where there is a keyboard. */
export function KeyHint({ children }: { children: string }) {
  return (
    <kbd
      aria-hidden
      className="rounded border border-current px-1.5 font-sans text-xs font-medium max-lg:hidden"
    >
      {children}
    </kbd>
  );
}
