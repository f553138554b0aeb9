/** The row for a key, made if it is the first of its kind. */
export function rowFor<Key, Row>(rows: Map<Key, Row>, key: Key, blank: () => Row): Row {
  const row = rows.get(key) ?? blank();
  rows.set(key, row);
  return row;
}
