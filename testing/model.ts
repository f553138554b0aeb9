// Richland's tariff and the Texas rules, written a second time as simply as possible, for the
// simulation to be checked against. It shares no code with the product.

const HOLIDAYS = Object.entries({
  2024: "01-01 01-15 02-19 05-27 06-19 07-04 09-02 10-14 11-11 11-28 12-25",
  2025: "01-01 01-20 02-17 05-26 06-19 07-04 09-01 10-13 11-11 11-27 12-25",
  2026: "01-01 01-19 02-16 05-25 06-19 07-03 09-07 10-12 11-11 11-26 12-25",
  2027: "01-01 01-18",
}).flatMap(([year, days]) => days.split(" ").map((day) => `${year}-${day}`));

export const plus = (date, days) => new Date(Date.parse(date) + days * 864e5).toJSON().slice(0, 10);
const isOfficeDay = (date) => new Date(date).getUTCDay() % 6 !== 0 && !HOLIDAYS.includes(date);
const nextOfficeDay = (date) => (isOfficeDay(date) ? date : nextOfficeDay(plus(date, 1)));
const divide = (a, b) => Math.floor((2 * a + b) / (2 * b));
const total = (lines) => lines.reduce((sum, { cents }) => sum + cents, 0);

/** $21.00 with 3,000 gallons, both by days ÷ 30 if it is short; $1.75 for 1,000 more; then 1%. */
function price(gallons, days) {
  const charges = 70 * days + divide(175 * Math.max(0, gallons - 100 * days), 1000);
  return charges + divide(charges, 100);
}

export function modelAccount(openedOn, reading) {
  let [charges, credits] = [[], []];
  const reads = [{ date: openedOn, reading }];
  const bills = () => charges.filter(({ due }) => due);

  function unpaid(bill, day) {
    const older = charges.filter(
      (charge, at) =>
        charge.date < bill.date || (charge.date === bill.date && at <= charges.indexOf(bill)),
    );
    return Math.max(
      0,
      Math.min(bill.cents, total(older) - total(credits.filter(({ date }) => date <= day))),
    );
  }
  const fairFee = (bill) => divide(unpaid(bill, bill.due), 20);
  const lowerFees = () =>
    bills().forEach(
      (bill) => bill.fee && (bill.fee.cents = Math.min(bill.fee.cents, fairFee(bill))),
    );

  return {
    reads,
    hasComplaint: false,
    noticeMailedOn: undefined,
    balance: () => total(charges) - total(credits),
    charge: (date, cents) => charges.push({ date, cents }),

    bill(date) {
      for (const [at, read] of reads.entries()) {
        if (at === 0 || read.bill) continue;
        const last = reads[at - 1];
        const days =
          read.isMove || last.isMove ? (Date.parse(read.date) - Date.parse(last.date)) / 864e5 : 30;
        charges.push(
          (read.bill = {
            date,
            cents: price(read.reading - last.reading, days),
            due: nextOfficeDay(plus(date, 16)),
          }),
        );
      }
    },

    correctLastRead(date, reading) {
      const read = reads.at(-1);
      charges = charges.filter((charge) => charge !== read.bill && charge !== read.bill.fee);
      Object.assign(read, { reading, bill: undefined });
      this.bill(date);
      lowerFees();
    },

    credit(id, date, cents) {
      credits.push({ id, date, cents });
      lowerFees();
    },

    returnCheck(id, date) {
      credits = credits.filter((credit) => credit.id !== id);
      charges.push({ date, cents: 2500 });
      for (const bill of bills()) if (bill.wasLookedAt) bill.reopenedOn ??= date;
    },

    morning(date) {
      for (const bill of bills().filter(({ due }) => due < date)) {
        if (!bill.fee && fairFee(bill) > 0)
          charges.push(
            (bill.fee = { date: bill.reopenedOn ?? plus(bill.due, 1), cents: fairFee(bill) }),
          );
        Object.assign(bill, { wasLookedAt: true, reopenedOn: undefined });
      }
    },

    /** The rules that a shutoff on this day would break. */
    brokenByShutoff(date) {
      const isBehind = bills().some(
        (bill) =>
          bill.date <= plus(date, -26) &&
          (unpaid(bill, date) > 0 || (bill.fee?.cents && unpaid(bill.fee, date) > 0)),
      );
      return Object.entries({
        "26 days from an unpaid bill": isBehind,
        "10 days from a notice": this.noticeMailedOn && plus(this.noticeMailedOn, 10) <= date,
        "no open complaint": !this.hasComplaint,
        "staff that day and the next": isOfficeDay(date) && isOfficeDay(plus(date, 1)),
      }).flatMap(([rule, holds]) => (holds ? [] : [rule]));
    },
  };
}
