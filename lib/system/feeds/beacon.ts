// Fetches hourly reads from BEACON's Export Data Service: ask for a report, wait for it, and download it.
import { createWriteStream, rmSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { addDays, later, localHour } from "@/lib/core/calendar";
import {
  HOUR,
  instantOf,
  secondsOf,
  startOfDay,
  withOffset,
  type Seconds,
} from "@/lib/core/instants";
import { Refusal } from "@/lib/core/refusal";
import { patienceMs } from "@/lib/platform/host/environment";
import { clearFault, isBackingOff, recordFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { seal, Sensitive, unseal } from "@/lib/platform/host/sealing";
import { uploadPath } from "@/lib/platform/host/uploads";
import { english } from "@/lib/platform/i18n/catalogs";
import { changeSettings } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";
import { USUAL_HOURLY } from "@/lib/platform/office/settings";
import { countAccounts } from "@/lib/records/accounts/find";
import { progressOf, saveProgress } from "@/lib/records/intervals/days";
import { hourlyMeterIds } from "@/lib/records/intervals/meters";
import { takeIncomingFile } from "./folder";

interface Login {
  user: string;
  password: string;
}

const COLUMNS = "Meter_ID,Register_Number,Read,Read_Unit,Read_Time,Estimated_Flag";
/** An export holds at most 1,048,576 rows. */
const ROWS_ASKED_FOR = 900_000;
/** About one read in five comes late, so each morning asks for these days again. */
const DAYS_ASKED_AGAIN = 4;
const MOST_DAYS = 35;
const [POLL_MS, MOST_POLLS] = [30_000, 240];

const accepted = z.object({ statusUrl: z.string() });
const status = z.object({
  state: z.string(),
  message: z.string().nullish(),
  reportUrl: z.string().nullish(),
});

/** BEACON's own addresses are relative. Only their path is followed, so the password goes nowhere else. */
async function call(
  { user, password }: Login,
  path: string,
  signal?: AbortSignal,
  form?: Record<string, string>,
): Promise<Response> {
  const { pathname, search } = new URL(path, "https://beacon.invalid");
  const url = Object.assign(
    new URL(process.env.GALLONAGE_BEACON_URL || "https://api.beaconama.net"),
    { pathname, search },
  );
  const headers = {
    authorization: `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`,
  };
  const patience = AbortSignal.timeout(patienceMs(600_000));
  const response = await fetch(url, {
    headers,
    signal: signal ? AbortSignal.any([signal, patience]) : patience,
    ...(form && { method: "POST", body: new URLSearchParams(form) }),
  }).catch(() => {
    throw new Refusal(
      "BEACON cannot be reached. Check the server’s internet connection if this lasts.",
    );
  });
  if (response.ok) return response;
  if (response.status === 401 || response.status === 403)
    throw new Refusal(
      "BEACON does not accept the user name and password, or that user may not export.",
      "user",
    );
  const wait =
    response.status === 429 &&
    z.object({ args: z.array(z.unknown()) }).safeParse(await response.json().catch(() => null)).data
      ?.args[2];
  throw Number(wait)
    ? new AskedToWait(Number(wait))
    : new Refusal(`BEACON answered with the error ${response.status}. It is tried again.`);
}

class AskedToWait extends Refusal {
  readonly seconds: number;
  constructor(seconds: number) {
    super(`BEACON asks us to wait ${english.number(seconds)} seconds.`);
    this.seconds = seconds;
  }
}

async function answerOf<T>(schema: z.ZodType<T>, response: Response): Promise<T> {
  const { data } = schema.safeParse(await response.json().catch(() => null));
  if (!data) throw new Refusal("BEACON gave an answer that could not be read.");
  return data;
}

async function askForReport(
  login: Login,
  from: Seconds,
  to: Seconds,
  signal?: AbortSignal,
): Promise<string> {
  const [Start_Date = "", End_Date = ""] = [from, to].map((at) =>
    instantOf(at).toISOString().replace(".000", ""),
  );
  const response = await call(login, "/v2/eds/range", signal, {
    Start_Date,
    End_Date,
    Resolution: "hourly",
    Header_Columns: COLUMNS,
  });
  return (await answerOf(accepted, response)).statusUrl;
}

async function fetchReport(
  office: Office,
  login: Login,
  from: Seconds,
  to: Seconds,
  signal?: AbortSignal,
): Promise<void> {
  const statusUrl = await askForReport(login, from, to, signal);
  for (let polls = 0; polls < MOST_POLLS; polls++) {
    const { state, message, reportUrl } = await answerOf(
      status,
      await call(login, statusUrl, signal),
    );
    if (state === "exception")
      throw new Refusal(`BEACON could not make the export. It said: ${message}`);
    if (state !== "done" || !reportUrl) {
      await sleep(patienceMs(POLL_MS), undefined, { signal });
      continue;
    }
    const path = uploadPath(`beacon-${office.utility.id}.part`);
    const { body } = await call(login, reportUrl, signal);
    await pipeline(Readable.fromWeb(body as ReadableStream), createWriteStream(path)).catch(() => {
      rmSync(path, { force: true });
      throw new Refusal("BEACON’s export was cut short. It is fetched again.");
    });
    return takeIncomingFile(
      office,
      path,
      `BEACON from ${withOffset(from, office.utility.tariff.time_zone).slice(0, 16).replace("T", " ")}.csv`,
    );
  }
  throw new Refusal("BEACON has not finished the export in two hours. It is asked for again.");
}

/** The night's reads have reached BEACON by then. */
const FIRST_HOUR = 5;

/** Does each day's fetch once. A fault goes on Today, and is tried again. */
export async function fetchFromBeacon(office: Office, signal?: AbortSignal): Promise<void> {
  const { utility, today, clock } = office;
  const { beacon } = utility.settings.hourly ?? {};
  if (
    !beacon ||
    isDemo(office) ||
    isBackingOff(office, "beacon") ||
    localHour(clock(), utility.tariff.time_zone) < FIRST_HOUR
  )
    return;
  const fetchedOn = progressOf(office)?.fetchedOn;
  if (fetchedOn === today) return;
  const firstDay = later(
    addDays(fetchedOn ?? today, -DAYS_ASKED_AGAIN),
    addDays(today, -MOST_DAYS),
  );
  const meters = Math.max(1, countAccounts(office), hourlyMeterIds(office).length);
  const [now, step] = [secondsOf(clock()), Math.max(1, Math.floor(ROWS_ASKED_FOR / meters)) * HOUR];
  try {
    const login = { user: beacon.user, password: unseal("beacon", beacon.sealedPassword) };
    for (let from = startOfDay(firstDay, utility.tariff.time_zone); from < now;) {
      try {
        await fetchReport(office, login, from, Math.min(now, from + step), signal);
        from += step;
      } catch (error) {
        if (!(error instanceof AskedToWait) || error.seconds > HOUR) throw error;
        await sleep(patienceMs(error.seconds * 1000), undefined, { signal });
      }
    }
    saveProgress(office, { fetchedOn: today });
    clearFault(office, "beacon");
  } catch (error) {
    if (signal?.aborted) return;
    if (!(error instanceof Refusal)) throw error;
    recordFault(office, "beacon", error.message);
  }
}

/** Saves the sign-in once BEACON has taken a request with it. */
export async function saveBeaconLogin(
  office: Office,
  user: string,
  password: Sensitive,
): Promise<void> {
  if (isDemo(office)) throw new Refusal("The demo fetches nothing.");
  const now = secondsOf(office.clock());
  await askForReport(
    { user, password: password.reveal() },
    now - HOUR,
    now,
    AbortSignal.timeout(patienceMs(20_000)),
  );
  const beacon = { user, sealedPassword: seal("beacon", password.reveal()) };
  changeSettings(office, {
    hourly: { ...(office.utility.settings.hourly ?? USUAL_HOURLY), beacon },
  });
  clearFault(office, "beacon");
}
