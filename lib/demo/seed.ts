import { transaction } from "@/db/connection";
import { accountLinks, demo } from "@/db/schema";
import { addDays, addMonths, onDayOfMonth } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import type { Host } from "@/lib/platform/host/host";
import { addUtility, changeSettings } from "@/lib/platform/office/manage";
import { allOffices, openOffice, type Office } from "@/lib/platform/office/office";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { grantAccess, linkAccount } from "@/lib/records/auth/access";
import { createUser } from "@/lib/records/auth/users";
import { FEDERAL_ONLY, workingDayOnOrAfter } from "@/lib/rules/working-days";
import { adviseToday, loseService } from "./advisories";
import { addCart, CITY, CITY_READING_DAY, cityHousehold } from "./city";
import { fillTheDesk, writeBillMessage } from "./desk";
import { sendHourlyReads } from "./hourly";
import { collectMonth, enrollInAutopay, PAYMENT_SETTINGS, receiveToday, takeCards } from "./money";
import { PERSONAS } from "./personas";
import { seedRateChanges } from "./rate-changes";
import { RENTAL, rentOut } from "./rental";
import { receiveApplications, receiveRequests, takeDeposits } from "./requests";
import { writeSampleExport, writeSampleOldBills, writeSampleReads } from "./samples";
import { playMonth } from "./situations";
import { signUpForTexts, turnTextsOn } from "./texts";
import { settleIn, type Town } from "./town";

/** The demo's resident has the first account in each town marked `resident`. */
const TOWNS = [
  {
    slug: "wimberley",
    name: "Wimberley, TX",
    households: 120,
    resident: true,
    rental: true,
    texts: true,
  },
  { slug: "monarch", name: "Buda, TX", households: 70 },
  { slug: "richland", name: "San Antonio, TX", households: 40 },
  { slug: "trinity", name: "Spring, TX", households: 40 },
  { slug: "stone-hedge", name: "Conroe, TX", households: 40, resident: true },
  { slug: CITY, name: "Example, TX", households: 40, resident: true },
];

/** For a tariff that prints none. */
const INVENTED_CONTACT = {
  phone: "(512) 555-0100",
  address: "1 Example Street, Wimberley, TX 78676",
};

const MONTHS = 24;
/** Late enough that the latest bills are not yet due. */
const DAYS_FROM_READ_TO_BILL = 17;

const DAYS_FROM_READ_TO_CITY_BILL = 9;

/** Today, or the 28th if today is later, so that every month has the day. The city keeps its own day. */
function nextReadDay({ today, utility }: Office): IsoDate {
  const day = utility.slug === CITY ? CITY_READING_DAY : Math.min(28, Number(today.slice(8)));
  const date = onDayOfMonth(today, day);
  return date > today ? addMonths(date, -1) : date;
}

function seedTown(host: Host, plan: (typeof TOWNS)[number]): Town {
  addUtility(host, plan.slug, loadTariff(plan.slug).source);
  if (!openOffice(host, plan.slug).utility.phone)
    changeSettings(openOffice(host, plan.slug), INVENTED_CONTACT);
  changeSettings(openOffice(host, plan.slug), PAYMENT_SETTINGS);
  takeCards(openOffice(host, plan.slug));
  if (plan.slug === CITY) changeSettings(openOffice(host, CITY), { cardFee: { percent: "2.5" } });
  if (plan.texts) turnTextsOn(openOffice(host, plan.slug));
  const office = openOffice(host, plan.slug);
  const town: Town = { office, name: plan.name, households: [] };
  const isCity = plan.slug === CITY;
  const nextRead = nextReadDay(office);
  const readDate = (monthsAgo: number) => addMonths(nextRead, -monthsAgo);

  const resident = {
    name: PERSONAS.resident.name,
    habits: { indoors: 6200, yardInAugust: 17_000 },
  };
  for (let index = 0; index < plan.households; index++) {
    const landlord = index === RENTAL && plan.rental ? { name: PERSONAS.landlord.name } : {};
    settleIn(town, readDate(MONTHS + 1), {
      ...(isCity && cityHousehold(index)),
      ...(index === 0 && plan.resident ? resident : landlord),
    });
  }
  writeBillMessage(town);
  changeAccounts(host, () => takeDeposits(town, readDate(MONTHS + 1)));

  for (let monthsAgo = MONTHS; monthsAgo >= 1; monthsAgo--) {
    const date = readDate(monthsAgo);
    const wait = isCity ? DAYS_FROM_READ_TO_CITY_BILL : DAYS_FROM_READ_TO_BILL;
    const billedOn = workingDayOnOrAfter(FEDERAL_ONLY, addDays(date, wait));
    if (monthsAgo === 6) enrollInAutopay(town, date);
    if (monthsAgo === 1)
      for (const scene of [signUpForTexts, loseService, addCart]) scene(town, date);
    playMonth(town, { monthsAgo, date, billedOn });
    collectMonth(town, { monthsAgo, date, billedOn });
  }

  if (office.version.notes.some((note) => note.holds?.meter_size)) {
    const school = { name: "Bluestem Academy", class: "political_subdivision", size: "3" } as const;
    settleIn(town, readDate(1), { ...school, isNewService: true });
  }
  for (const scene of [
    receiveApplications,
    receiveRequests,
    receiveToday,
    adviseToday,
    fillTheDesk,
  ])
    changeAccounts(host, () => scene(town));
  if (plan.rental) changeAccounts(host, () => rentOut(town));
  if (isCity) sendHourlyReads(town);
  seedRateChanges(office);
  writeSampleReads(town, nextRead);
  writeSampleOldBills(town);
  writeSampleExport(town, readDate(1));
  return town;
}

/** Fills an empty database with the demo, all at once or not at all. */
export function seedDemo(host: Host): void {
  transaction(host.db, () => {
    if (allOffices(host).length > 0) {
      throw new Refusal("This data folder holds a real installation. Give the demo another.");
    }
    const resident = createUser(host, PERSONAS.resident);
    const clerk = createUser(host, PERSONAS.staff);
    const spouse = createUser(host, { name: "Daniel Muñoz", email: "spouse@demo.invalid" });
    const reader = createUser(host, { name: "Demo Meter Reader", email: "field@demo.invalid" });
    for (const plan of TOWNS) {
      const { office, households } = seedTown(host, plan);
      grantAccess(office, clerk, "administrator");
      grantAccess(office, reader, "field");
      const home = plan.resident && households[0]?.account;
      if (!home) continue;
      linkAccount(office, resident, home.number, home.billCode);
      host.db
        .insert(accountLinks)
        .values({ userId: spouse.id, accountId: home.id, access: "pay" })
        .run();
    }
    host.db
      .insert(demo)
      .values({ seededOn: host.clock().toISOString().slice(0, 10) })
      .run();
  });
}
