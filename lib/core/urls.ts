/** A path with a query string of the values that are not empty. */
export function withQuery(
  path: string,
  query: Record<string, string | number | undefined>,
): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path || "?";
}

export function staffPath(
  { utility }: { utility: { slug: string } },
  ...parts: (string | number)[]
) {
  return ["/staff", utility.slug, ...parts].join("/");
}

export type Query = Record<string, string | undefined>;
