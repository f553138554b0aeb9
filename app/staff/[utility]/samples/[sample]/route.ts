import { createReadStream, existsSync } from "node:fs";
import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { samplePath, SAMPLES } from "@/lib/demo/samples";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/samples/[sample]">,
) {
  const office = await officeFor("view", params);
  const { sample: name } = await params;
  const path = samplePath(office, SAMPLES.find((sample) => sample === name) ?? notFound());
  if (!existsSync(path)) notFound();
  return download(`${office.utility.slug}-${name}`, "csv", createReadStream(path));
}
