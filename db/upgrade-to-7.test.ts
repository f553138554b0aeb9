import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { scratchFile } from "@/testing/office";
import { releasedFile } from "@/testing/releases";
import { openDatabase } from "./connection";

test("everyone linked keeps their access, and a holder who shares is asked to review", () => {
  const file = scratchFile(releasedFile("version-4.db.gz"), "gallonage.db");
  const old = new Sqlite(file);
  // The release's own: user 1 holds account 1, and invited user 3. Then a lone holder, two holders, and a rented house.
  old.exec(`
    insert into account_links (user_id, account_id) values (1, 2), (3, 3), (1, 3), (3, 4), (1, 4);
    update accounts set renter = '{"name":"Rex","address":"1 Elm"}' where id = 4;
  `);
  old.close();

  const links = openDatabase(file).$client.prepare(
    "select account_id, user_id, access, basis, needs_review from account_links where account_id <= 4 order by 1, 2",
  );
  expect(links.raw().all()).toEqual([
    [1, 1, "holder", "first_code", 1],
    [1, 3, "pay", "invitation", 0],
    [2, 1, "holder", "first_code", 0],
    [3, 1, "holder", "code", 1],
    [3, 3, "holder", "first_code", 1],
    [4, 1, "holder", "code", 1],
    [4, 3, "holder", "code", 1],
  ]);
});
