// The files in testing/files, each of a kind that offices really send.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { workplace } from "@/testing/commands";
import { importFile } from "@/testing/importing";
import { addAccount, balance, testOffice } from "@/testing/office";
import { workbookOf } from "@/testing/tables";

const fileOf = (name) => readFileSync(`testing/files/${name}`);

/** Imports a file, or some contents, after the three accounts that the other kinds refer to. */
async function bringIn(kind, file, options = {}) {
  const office = testOffice();
  if (kind !== "accounts") await importFile(office, "accounts", fileOf("base-accounts.csv"));
  const contents = typeof file === "string" && !file.includes("\n") ? fileOf(file) : file;
  const rows = (query) =>
    office.db.$client
      .prepare(query)
      .raw()
      .all()
      .map((row) => row.join(" "));
  const outcome = await importFile(office, kind, contents, options);
  const saved = {
    accounts: () =>
      rows(`select number, name, size, first_reading, opened_on, (select total(cents) from entries where account_id = a.id)
        from accounts a join customers c on c.id = customer_id join placements p using (location_id) join meters m on m.id = meter_id order by a.id`),
    reads: () =>
      rows(
        "select number, date, reading from reads join placements p on p.id = placement_id join accounts using (location_id) order by 1",
      ),
    usage: () => rows("select start, end, usage from past_use order by end"),
    payments: () =>
      rows(
        "select number, date, -cents from entries e join accounts a on a.id = account_id where kind = 'payment' order by e.id",
      ),
  };
  return { ...outcome, office, rows, saved: (saved[kind] ?? saved.payments)() };
}

const ANN = (cents, number = "101") => `${number} Ann 5/8 100 2026-10-05 ${cents}`;
const READS = ["00101 2026-11-05 133000", "00102 2026-11-05 92500"];
const PAID = ["00101 2026-11-05 5000", "00102 2026-11-05 2500"];
const CHANGED = "A spreadsheet has changed this";

/** A file, its kind, what is saved, and what each rejected row is told. */
const CASES = [
  ["account-date.csv", "accounts", [], [CHANGED, CHANGED]],
  ["account-sci.csv", "accounts", [], [CHANGED, CHANGED]],
  ["account-decimal-format.xlsx", "accounts", [expect.stringMatching(/^101\.10 /)]],
  ["account-zero-format.xlsx", "accounts", [expect.stringMatching(/^00101 /)]],
  ["balance-current-vs-due.csv", "accounts", [ANN(8810)]],
  ["balance-heading-unknown.csv", "accounts", [ANN(8810)]],
  ["balance-error-cell.xlsx", "accounts", [], ['"#N/A" is a spreadsheet\'s error']],
  [
    "credit-own-column.csv",
    "accounts",
    [],
    ["Column 8, which is not used, marks this as a credit"],
  ],
  ["first-last-name.csv", "accounts", ["101 Ann Lee 5/8 100 2026-10-05 0"]],
  ["prev-and-current-accounts.csv", "accounts", ["101 Ann 5/8 112000 2026-10-05 0"]],
  ["size-8-may.csv", "accounts", [ANN(100), "102 Bob 3/4 100 2026-10-05 100"]],
  ["size-as-date.xlsx", "accounts", [ANN(100)]],
  ["twoline-accounts.csv", "accounts", [ANN(1000)]],
  ["calc.ods", "reads", READS.slice(0, 1)],
  ["date1904.xlsx", "reads", READS.slice(0, 1)],
  ["html-table.xls", "reads", READS.slice(0, 1)],
  ["old.xls", "reads", READS.slice(0, 1)],
  ["xml2003.xls", "reads", READS.slice(0, 1)],
  ["sheets-template-first.xlsx", "reads", READS.slice(0, 1)],
  ["sheets-empty-second.xlsx", "reads", READS],
  ["pageheaders-reads.csv", "reads", READS],
  [
    "usage-wide.csv",
    "usage",
    ["2026-07-05 2026-08-05 12500", "2026-08-05 2026-09-05 11000", "2026-09-05 2026-10-05 9000"],
  ],
  ["amount-unquoted-thousands.csv", "payments", [], ['"1,234.50" may be one number']],
  ["date-mmddyy-nozero.csv", "payments", [], ["lost its first zero", "lost its first zero"]],
  [
    "date-one-typo.csv",
    "payments",
    ["00101 2026-11-05 5000", "00102 2026-11-06 2500"],
    ["not a date with the month first"],
  ],
  ["reference-placeholder.csv", "payments", ["00101 2026-11-05 2000", "00101 2026-11-05 2000"]],
  ["sheets-checks-and-cash.xlsx", "payments", PAID],
  ["totals-payments.csv", "payments", PAID],
  ["totals-billpay-dated.csv", "billpay", PAID],
  ["reference-sci-billpay.csv", "billpay", [], [CHANGED, CHANGED]],
];

const containing = (problems) => problems.map((problem) => expect.stringContaining(problem));

test.each(CASES)("%s", async (name, kind, saved, problems = []) => {
  const outcome = await bringIn(kind, name);
  expect([outcome.saved, outcome.problems, outcome.queued]).toEqual([
    saved,
    containing(problems),
    undefined,
  ]);
  expect(await importFile(outcome.office, kind, fileOf(name))).toMatchObject({ added: 0 });
});

const OTHERS = {
  async "emails.csv"(name) {
    expect(
      (await bringIn("accounts", name)).rows(
        "select email, (select text from account_notes where account_id = accounts.id) from accounts join customers c on c.id = customer_id",
      ),
    ).toEqual([" ", " ", "a@example.com Other email: b@example.com", "A@Example.COM "]);
  },
  async "mailing-split.csv"(name) {
    expect((await bringIn("accounts", name)).rows("select mailing_address from customers")).toEqual(
      ["PO Box 4, Wimberley, TX 78676"],
    );
  },
  async "status-inactive.csv"(name) {
    expect((await bringIn("accounts", name)).rows("select closed_on from accounts")).toEqual([
      "2026-10-05",
    ]);
  },
  async "methods.csv"(name) {
    const { rows } = await bringIn("payments", name);
    expect(rows("select method from entries where kind = 'payment' order by id").join(" ")).toBe(
      "check check money_order card card bank_draft bank_draft card bank_draft cash card card",
    );
  },
  "stray-quote-billpay.csv": (name) =>
    expect(bringIn("billpay", name)).rejects.toThrow("Row 2 opens a quotation mark"),
  "price-own-total.csv"(name) {
    expect(price(name).rows).toEqual([
      { usage: "12500", meter_size: "5/8", Total: "99.99", total: "93.97", error: "" },
    ]);
  },
  "usage-ccf-price.csv"(name) {
    expect(price(name)).toMatchObject({
      status: 1,
      rows: [{ total: "", error: expect.stringContaining("another unit") }],
    });
  },
  "stray-last-row.xlsx"(name) {
    const { rows, stderr } = price(name);
    expect([rows.length, rows[0].error, stderr]).toEqual([
      2,
      "",
      expect.stringContaining("Row 1048576: The row has more values"),
    ]);
  },
};

function price(name) {
  const result = workplace({ [name]: fileOf(name) }).run(`price ${name} --tariff wimberley`);
  return { ...result, rows: parse(result.stdout, { columns: true }) };
}

test.each(Object.keys(OTHERS))("%s", (name) => OTHERS[name](name));

test("every file has a test", () => {
  const tested = [...CASES.map(([name]) => name), ...Object.keys(OTHERS), "base-accounts.csv"];
  expect(tested.sort()).toEqual(readdirSync("testing/files").sort());
});

describe("other files of those kinds", () => {
  const payments = (...rows) => ["account,date,amount,method", ...rows].join("\n");

  test.each([
    ["2026-11-01T01:30:00Z", "2026-10-31 2026-11-01"],
    ["11/5/2026 8:30 PM", "2026-11-05 2026-11-06"],
    ["11/5/2026 4:59 PM", "2026-11-05 "],
    ["2026-11-05 17:30 EST", "2026-11-05 "],
    ["2026-11-05T00:00:00Z", "2026-11-05 "],
  ])(
    "a payment at %s has its day in Texas, and counts on the next after 5 p.m.",
    async (time, days) => {
      const { rows } = await bringIn("payments", payments(`00101,${time},5,cash`));
      expect(rows("select date, counts_on from entries where kind = 'payment'")).toEqual([days]);
    },
  );

  test("a file that is plainly day-first is read so, and says so", async () => {
    const { saved, notices } = await bringIn(
      "payments",
      payments("00101,5/11/2026,5,cash", "00101,20/11/2026,5,cash", "00101,21/11/2026,5,cash"),
    );
    expect([saved[0], notices]).toEqual([
      "00101 2026-11-05 500",
      [expect.stringContaining("day first")],
    ]);
  });

  test.each([
    [
      [
        "Subtotal,,30.00,",
        "00102,11/5/2026,5,cash",
        "Route 2 total,,5.00,",
        "Grand Total:,,$35.00,",
      ],
      [],
    ],
    [[",,30.00,"], []],
    [["Total,,45.00,"], ["Amount is totaled as $45.00, and the rows above come to $30.00"]],
    [["3 payments,,30.00,"], ["It counts 3, and there are 2"]],
  ])("the totals %j are checked, and never posted", async (more, problems) => {
    const outcome = await bringIn(
      "billpay",
      payments("00101,11/5/2026,10,", "00101,11/6/2026,20,", ...more),
    );
    expect([outcome.problems, outcome.queued]).toEqual([containing(problems), undefined]);
  });

  test("a printed report with two lines of headings, pages and a total", async () => {
    const top = (page) =>
      `DAILY RECEIPTS   11/05/2026        PAGE ${page}\n\nAccount  Payment       Payment  Payment\nNumber   Date           Amount  Method\n-------  ----------  ---------  -------\n`;
    const report = `${top(1)}00101    11/05/2026      50.00  CHECK\n\f${top(2)}00102    11/05/2026      25.00  CASH\n\nTOTAL FOR THE DAY        75.00\n`;
    expect(await bringIn("payments", report)).toMatchObject({ saved: PAID, problems: [] });
  });

  test("a sheet that is not read is named, and one that may be wanted is asked about", async () => {
    const checks = [
      ["account", "date", "amount", "method"],
      ["00101", "11/5/2026", 50, "check"],
    ];
    const { notices } = await bringIn(
      "payments",
      workbookOf("xlsx", { Checks: checks, Notes: [["Call Bo"]] }),
    );
    expect(notices).toEqual(["Sheets read: Checks.", "Sheets not used: Notes."]);

    const both = workbookOf("ods", {
      Checks: checks,
      Cash: [
        ["account", "amount"],
        ["00102", 25],
      ],
    });
    await expect(bringIn("payments", both)).rejects.toThrow('"Checks" and "Cash" both hold rows');
    expect((await bringIn("payments", both, { layout: { sheets: ["Checks"] } })).saved).toEqual(
      PAID.slice(0, 1),
    );
  });

  test.each([
    ["01-1010-02", ["01101002", "1101002", "1-1010-2", "01.1010.02", "0001101002"], "01-10-1002"],
    ["101.10", ["101.1", "10110"], "101.01"],
  ])("account %s is found as %j, and not as %s", async (number, forms, stranger) => {
    const office = testOffice();
    const account = addAccount(office, { number });
    const { problems } = await importFile(
      office,
      "payments",
      payments(...[...forms, stranger].map((form) => `${form},11/5/2026,1,cash`)),
    );
    expect([balance(office, account), problems]).toEqual([
      `-${forms.length}.00`,
      containing([`no account ${stranger}`]),
    ]);
  });

  const accounts = (headings, values) =>
    `Account,Name,Address,Size,Read Date,Reading,${headings}\n1,Ann,1 Oak,5/8,10/5/2026,100,${values}`;

  test.each([
    ["Inactive", "Y", "closed_on", "2026-10-05"],
    ["Final Date", "9/1/2026", "closed_on", "2026-10-05"],
    ["Pres Rdg", "5000", "first_reading", "5000"],
    ["Meter Mult", "10", "multiplier", "10"],
    ["Cust Type", "Commercial", "class", "commercial"],
    [
      "Bill To,City,State,Zip",
      "9 Far Rd,Austin,TX,78701",
      "mailing_address",
      "9 Far Rd, Austin, TX 78701",
    ],
  ])("%s is understood", async (headings, values, column, expected) => {
    const { rows } = await bringIn("accounts", accounts(headings, values));
    expect(
      rows(
        `select ${column} from accounts join customers c on c.id = customer_id join placements using (location_id)`,
      ),
    ).toEqual([expected]);
  });

  test("money columns that are joined are added, and a credit column comes off", async () => {
    const columns = {
      account: "Account",
      name: "Name",
      service_address: "Address",
      meter_size: "Size",
      last_read_date: "Read Date",
      last_reading: "Reading",
      less_credit: "Credit",
    };
    const saved = {
      columns: {
        ...Object.fromEntries(
          Object.entries(columns).map(([field, heading]) => [field, [heading]]),
        ),
        balance: ["Water", "Sewer"],
      },
    };
    expect(
      (await bringIn("accounts", accounts("Water,Sewer,Credit", "40.10,$20,5"), { saved })).saved,
    ).toEqual([ANN(5510, "1")]);
  });

  test.each([
    [
      "payments",
      "account,date,amount,method,ref\n101,11/5/2026,20,cash,DROP BOX\n101,11/5/2026,20,cash,DROP BOX",
      ["00101 2026-11-05 2000", "00101 2026-11-05 2000"],
      [],
    ],
    [
      "payments",
      "account,date,amount,method,status\n101,11/5/2026,50,cc,Approved\n102,11/5/2026,9,cc,Declined",
      PAID.slice(0, 1),
      ['status says "Declined"'],
    ],
    [
      "billpay",
      "account,date,amount,name\n101,11/5/2026,50,A\n102,11/5/2026,25,B\n2,11/5/2026,75,BATCH TOTAL",
      PAID,
      [],
    ],
    [
      "billpay",
      "account,date,amount\n101,11/5/2026,50\n102,11/5/2026,25\nDeposit,11/5/2026,75",
      PAID,
      [],
    ],
    [
      "billpay",
      "account,date,amount\n101,11/5/2026,50\n102,11/5/2026,25\n103,11/5/2026,75",
      [...PAID, "00103 2026-11-05 7500"],
      [],
    ],
    ["reads", "Acct,Date,Previous,Current\n101,11/5/2026,120500,133000", READS.slice(0, 1), []],
    ["usage", "account,date,usage,unit\n101,9/5/2026,12,CCF", [], ["another unit"]],
    ["usage", "account,Year,Jan\n101,2025,12", ["2024-12-05 2025-01-05 12"], []],
  ])("%s: %j", async (kind, contents, saved, problems) => {
    const outcome = await bringIn(kind, contents);
    expect([outcome.saved, outcome.problems, outcome.queued]).toEqual([
      saved,
      containing(problems),
      undefined,
    ]);
  });

  test.each(["8:30 PM", "2030", "0.854166667"])(
    "a time of %s in its own column is after 5 p.m.",
    async (time) => {
      const { rows } = await bringIn(
        "payments",
        `account,date,time,amount,method\n101,11/5/2026,${time},5,cash`,
      );
      expect(rows("select counts_on from entries where kind = 'payment'")).toEqual(["2026-11-06"]);
    },
  );

  test("a copy of a sheet is asked about", () => {
    const rows = [
      ["account", "date", "amount"],
      ["00101", "11/5/2026", 50],
    ];
    return expect(
      bringIn("billpay", workbookOf("xlsx", { Nov: rows, "Nov (2)": rows })),
    ).rejects.toThrow("may be a copy");
  });

  test.each([
    [accounts("Amt Outstanding", "88.10"), 'may be the "balance"'],
    [accounts("Current Balance,Past Due", "50,38.10"), "may be the whole balance"],
    [accounts("Present", "900"), 'may be the "current reading"'],
    [accounts("Balance,Credit Balance", "0,25"), "may be a credit"],
    [
      accounts("Current Reading", "900").replace(
        "Read Date,Reading",
        "Last Read Date,Last Reading",
      ),
      "may not be of the same read",
    ],
    [`Readings in thousands of gallons\n${accounts("x", "")}`, "By its title"],
    [accounts("x", "").replace("Reading", "Reading (ccf)"), "another unit"],
    [
      `${accounts("x", "")}\nName,Account,Address,Size\nBo,Two,Elm,One`,
      "Row 3 starts a table with other headings",
    ],
  ])("what may be misread is asked about: %#", (contents, question) =>
    expect(bringIn("accounts", contents)).rejects.toThrow(question),
  );

  test.each([
    [accounts("Phone", "5.13E+09"), CHANGED],
    [accounts("Meter No", "3-Mar"), CHANGED],
    [accounts("Total Due,Current,Over 30", "90,50,38.10"), "parts by age come to $88.10"],
    [accounts("Balance,DR/CR", "25.00,C"), "marks this as a credit"],
    [accounts("Status", "D"), '"D" is not one of open, closed'],
    [accounts("x", "").replace("Ann", "n".repeat(301)), "over the limit of 300 characters"],
    [
      workbookOf("xlsx", {
        S: [
          accounts("x", "").split("\n")[0].split(","),
          [new Date("2001-02-03"), "Ann", "1 Oak", "5/8", "10/5/2026", 1],
        ],
      }),
      CHANGED,
    ],
  ])("a doubtful row is refused: %#", async (contents, problem) => {
    expect((await bringIn("accounts", contents)).problems).toEqual(containing([problem]));
  });
});
