// npm run -s simulate -- [ACCOUNT-YEARS] [FIRST SEED]
import { openScratchData } from "@/scenarios/scratch-data";
import { simulate, type Tally } from "./simulate";

const [ADDRESSES, YEARS] = [50, 2];
const [accountYears = 400, firstSeed = 1] = process.argv.slice(2).map(Number);

if (![accountYears, firstSeed].every((number) => Number.isInteger(number) && number > 0)) {
  console.error("Give the account-years and the first seed as whole numbers above 0.");
  process.exit(1);
}

openScratchData();
const tally: Tally = new Map();
const towns = Math.ceil(accountYears / (ADDRESSES * YEARS));
for (let seed = firstSeed; seed < firstSeed + towns; seed++) {
  await simulate({ seed, addresses: ADDRESSES, years: YEARS }, tally).catch((error: Error) => {
    console.error(error.message, error.cause ?? "");
    process.exitCode = 1;
  });
}
console.log(
  [...tally]
    .sort()
    .map(([name, times]) => `${name} ${times}`)
    .join(", "),
);
console.log(
  `${towns * ADDRESSES * YEARS} account-years from seed ${firstSeed}: ${process.exitCode ? "a law was broken" : "every law held"}.`,
);
