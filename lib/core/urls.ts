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

/** What an action on an account is called in its address. One of several meters' has its position too. */
export const taskName = (title: string, position?: number | string) =>
  [...(title.toLowerCase().match(/[a-z0-9]+/g) ?? []), ...(position ? [position] : [])].join("-");

/** The page on which staff do one thing to an account, by its title in the menu. */
export function taskPath(
  office: { utility: { slug: string } },
  accountId: number,
  title: string,
  position?: number | string,
) {
  return withQuery(staffPath(office, "accounts", accountId, "actions"), {
    task: taskName(title, position),
  });
}

export type Query = Record<string, string | undefined>;
