/** Hidden fields that carry a query string through a GET form, less the names that it asks itself. */
export function Carry({
  values,
  except = [],
}: {
  values: Record<string, string | undefined>;
  except?: string[];
}) {
  return Object.entries(values).map(
    ([name, value]) =>
      value &&
      !except.includes(name) && <input key={name} type="hidden" name={name} value={value} />,
  );
}
