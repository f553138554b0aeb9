import { expect, test } from "vitest";
import { addressLines, hasZipCode } from "./address";

test.each([
  ["1 Creek Road, Wimberley, TX 78676", "1 Creek Road / Wimberley, TX 78676", true],
  ["1 Creek Road, Wimberley, TX, 78676", "1 Creek Road / Wimberley, TX 78676", true],
  ["1 Creek Road, Wimberley TX 78676-1234", "1 Creek Road / Wimberley, TX 78676-1234", true],
  ["1 Creek Road\r\nWimberley,  Texas 78676, USA", "1 Creek Road / Wimberley, Texas 78676", true],
  ["1 Creek Road, Apt 4, San Marcos, TX 78666", "1 Creek Road, Apt 4 / San Marcos, TX 78666", true],
  ["9 Elm, Wheeling, West Virginia 26003", "9 Elm / Wheeling, West Virginia 26003", true],
  ["PSC 2, Box 15, APO AE 09012", "PSC 2, Box 15 / APO, AE 09012", true],
  ["1 Creek Road, Wimberley 78676", "1 Creek Road / Wimberley 78676", true],
  ["1 Creek Road Wimberley TX 78676", "1 Creek Road Wimberley TX 78676", true],
  ["1 Creek Road, Wimberley, TX", "1 Creek Road / Wimberley, TX", false],
  ["1 Creek Road, Wimberley TX", "1 Creek Road / Wimberley TX", false],
  ["1 Creek Road, Wimberley, TX 7867", "1 Creek Road / Wimberley, TX 7867", false],
  ["12535 Reed Ct", "12535 Reed Ct", false],
  ["PO Box 12345", "PO Box 12345", false],
  ["40 County Road 10250", "40 County Road 10250", false],
  ["", "", false],
])("%j is printed as %j", (address, lines, hasZip) => {
  expect([addressLines(address).join(" / "), hasZipCode(address)]).toEqual([lines, hasZip]);
});
