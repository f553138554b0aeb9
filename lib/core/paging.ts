/** Which part of a staff table to show. An export leaves out `page` to get all of it. */
export interface Listing {
  search?: string;
  /** One of the table's filters. With none, or one that it does not have, every row is listed. */
  view?: string;
  sort?: string;
  descending?: boolean;
  page?: { number: number; size: number };
}

export interface Page<Row> {
  rows: Row[];
  total: number;
  /** The sums of all the rows, for a report's last line. */
  sums?: Partial<Row>;
}
