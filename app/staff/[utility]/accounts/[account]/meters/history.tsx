import { Card, Empty } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { mustExist } from "@/lib/core/invariant";
import { Decimal } from "@/lib/core/numbers";
import { english } from "@/lib/platform/i18n/catalogs";
import { choiceName } from "@/lib/platform/i18n/choices";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import type { Placement } from "@/lib/records/meters/placements";
import { hasSeveral } from "@/lib/records/meters/positions";
import type { Read } from "@/lib/records/meters/reads";
import { spanOfDays } from "../details/facts";

const { number, shortDate } = english;

export function MeterHistory({ meters, reads }: { meters: Placement[]; reads: Read[] }) {
  if (meters.length === 0) return <Empty>This account has no meter.</Empty>;
  const isSeveral = hasSeveral(meters);
  const meterOf = ({ placementId }: Read) => mustExist(meters.find(({ id }) => id === placementId));
  function counted(read: Read) {
    const { firstReading, multiplier } = meterOf(read);
    const before = reads.find(
      ({ placementId, date, disregarded }) =>
        placementId === read.placementId && date < read.date && !disregarded,
    );
    return read.disregarded
      ? "Set aside"
      : number(
          new Decimal(read.reading)
            .minus(before?.reading ?? firstReading)
            .times(multiplier)
            .toFixed(),
        );
  }
  return (
    <>
      <Card title="Meters">
        <Table
          caption="Meters at this location"
          rows={meters.toReversed()}
          columns={[
            { heading: "Serial", cell: ({ serial }) => serial ?? "Not recorded" },
            ...(isSeveral
              ? [{ heading: "For", cell: ({ use }: Placement) => sentenceCase(use) }]
              : []),
            { heading: "Size", cell: ({ size }) => choiceName(english, "meter_size", size) },
            { heading: "Here", cell: ({ setOn, removedOn }) => spanOfDays(setOn, removedOn) },
            {
              heading: "Set at",
              numeric: true,
              isMinor: true,
              cell: ({ firstReading }) => number(firstReading),
            },
            ...(meters.some(({ removedOn }) => removedOn)
              ? [
                  {
                    heading: "Out at",
                    numeric: true,
                    isMinor: true,
                    cell: ({ lastReading }: Placement) => lastReading && number(lastReading),
                  },
                ]
              : []),
            {
              heading: "Multiplier",
              numeric: true,
              isMinor: true,
              cell: ({ multiplier }) => number(multiplier),
            },
          ]}
        />
      </Card>
      {reads.length > 0 && (
        <Card title="Reads">
          <Table
            caption="Every read, latest first"
            rows={reads}
            columns={[
              { heading: "Date", cell: ({ date }) => shortDate(date) },
              ...(meters.length > 1
                ? [{ heading: "Meter", cell: (read: Read) => meterOf(read).serial }]
                : []),
              { heading: "Reading", numeric: true, cell: ({ reading }) => number(reading) },
              { heading: "Since the last", numeric: true, cell: counted },
            ]}
          />
        </Card>
      )}
    </>
  );
}
