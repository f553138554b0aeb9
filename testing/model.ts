// Richland's tariff and the Texas rules, written a second time as simply as possible, for the
// product to be checked against. The two share no code.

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

const NOT_BILLED = "9999";

export function modelAccount(openedOn, reading) {
  const reads = [{ date: openedOn, reading }];
  /** Bills, fees and penalties as they were posted. A penalty is due with the bill that drew it. */
  const charges = [];
  let checks = [];
  /** Which check paid how much of which charge. */
  let paid = [];

  const bills = () => charges.filter(({ kind }) => kind === "bill");
  const paidOn = (charge) => paid.filter((part) => part.charge === charge);
  const owed = (charge) => charge.cents - total(paidOn(charge));
  const spare = (check) => check.cents - total(paid.filter((part) => part.check === check));
  const oldestFirst = () => charges.toSorted((a, b) => a.due.localeCompare(b.due));

  function apply(check, charge, most = Infinity) {
    const cents = Math.min(spare(check), owed(charge), most);
    if (cents > 0) paid.push({ check, charge, cents });
  }

  /** Where only an older penalty kept money from clearing a bill in time, the bill has that money. */
  function sparePenalties() {
    const first = oldestFirst().find((charge) => charge.kind !== "penalty" && owed(charge) > 0);
    const bill = bills().find(({ due }) => due === first?.due);
    if (!bill) return;
    const shown = charges.filter(({ kind, due }) => kind !== "penalty" && due === bill.due);
    const inTime = paid.filter(
      ({ check, cents }) =>
        cents > 0 && !bill.checksBefore.includes(check) && check.date <= bill.due,
    );
    const diverted = inTime.filter(({ charge }) => charge.kind === "penalty");
    const short = total(shown.map((charge) => ({ cents: owed(charge) })));
    const reachedBill = inTime.some(({ charge }) => shown.includes(charge));
    if (reachedBill ? short > total(diverted) : short !== total(diverted)) return;
    for (const part of diverted.reverse()) {
      for (const charge of shown) {
        const cents = Math.min(part.cents, owed(charge));
        part.cents -= cents;
        apply(part.check, charge, cents);
      }
    }
  }

  function settle() {
    for (const check of checks.toSorted((a, b) => a.date.localeCompare(b.date))) {
      if (spare(check) === 0) continue;
      for (const charge of oldestFirst()) apply(check, charge);
      sparePenalties();
    }
  }

  /** A charge that falls below what was paid on it frees its latest payments. */
  function reprice(charge, cents) {
    charge.cents = cents;
    const parts = paidOn(charge).sort((a, b) => a.check.date.localeCompare(b.check.date));
    for (const part of parts.reverse())
      part.cents -= Math.min(part.cents, Math.max(0, -owed(charge)));
    settle();
  }

  /** 5% of what checks received by the due date left of the bill. */
  function fairFee(bill) {
    const inTime = paidOn(bill).filter(({ check }) => check.date <= bill.due);
    return divide(bill.cents - total(inTime), 20);
  }

  function lowerFees() {
    for (const bill of bills())
      if (bill.penalty?.cents > fairFee(bill)) reprice(bill.penalty, fairFee(bill));
  }

  function priceTo(read) {
    const last = reads[reads.indexOf(read) - 1];
    const days = (Date.parse(read.date) - Date.parse(last.date)) / 864e5;
    return price(read.reading - last.reading, read.isMove || last.isMove ? Math.min(days, 30) : 30);
  }

  /** Returns the due date of a bill mailed on a day, which shows every fee not yet billed. */
  function mail(date) {
    const due = nextOfficeDay(plus(date, 16));
    for (const charge of charges) if (charge.due === NOT_BILLED) charge.due = due;
    return due;
  }

  return {
    reads,
    hasComplaint: false,
    noticeMailedOn: undefined,
    balance: () => total(charges) - total(checks),

    charge(cents) {
      charges.push({ kind: "fee", cents, due: NOT_BILLED });
      settle();
    },

    shutOff(date) {
      this.charge(2500);
      this.off = { date, fee: charges.at(-1) };
    },

    bill(date) {
      for (const read of reads.slice(1).filter(({ bill }) => !bill)) {
        const due = mail(date);
        read.bill = { kind: "bill", date, due, cents: priceTo(read), checksBefore: [...checks] };
        charges.push(read.bill);
      }
      settle();
    },

    /** The lower bill keeps its dates and payments. */
    lowerLastRead(date, reading) {
      const read = Object.assign(reads.at(-1), { reading });
      mail(date);
      reprice(read.bill, priceTo(read));
      lowerFees();
    },

    /** A check that is entered late counts as if it had been entered on its day. */
    credit(id, date, cents) {
      paid = paid.filter(({ check }) => check.date <= date);
      checks.push({ id, date, cents });
      settle();
      lowerFees();
      // A shutoff costs nothing if all that was due had come in before it.
      const { off } = this;
      const wasPaid = (charge) =>
        total(paidOn(charge).filter(({ check }) => check.date < off.date)) === charge.cents;
      if (date < off?.date && charges.filter(({ due }) => due < off.date).every(wasPaid))
        reprice(off.fee, 0);
    },

    returnCheck(id) {
      checks = checks.filter((check) => check.id !== id);
      paid = paid.filter(({ check }) => check.id !== id);
      this.charge(2500);
    },

    morning(date) {
      for (const bill of bills().filter(({ due }) => due < date)) {
        if (fairFee(bill) <= (bill.penalty?.cents ?? 0)) continue;
        if (!bill.penalty) charges.push((bill.penalty = { kind: "penalty", due: bill.due }));
        reprice(bill.penalty, fairFee(bill));
      }
    },

    /** The rules that a shutoff on this day would break. */
    brokenByShutoff(date) {
      const isBehind = bills().some(
        (bill) =>
          bill.date < plus(date, -26) &&
          charges.some((charge) => charge.due === bill.due && owed(charge) > 0),
      );
      return Object.entries({
        "26 whole days from an unpaid bill": isBehind,
        "10 whole days from a notice":
          this.noticeMailedOn && nextOfficeDay(plus(this.noticeMailedOn, 10)) < date,
        "no open complaint": !this.hasComplaint,
        "staff that day and the next": isOfficeDay(date) && isOfficeDay(plus(date, 1)),
      }).flatMap(([rule, holds]) => (holds ? [] : [rule]));
    },
  };
}
