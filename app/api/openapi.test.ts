import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { database } from "@/db/connection";
import { testOffice } from "@/testing/office";

vi.mock("server-only", () => ({}));
vi.mock("../_doors/session", () => ({}));

const { paths, components } = parse(readFileSync("docs/openapi.yaml", "utf8"));
testOffice("wimberley", { db: database() });

test.each([
  ["estimate", "lines", "Line"],
  ["quote", "items", "Item"],
])("the OpenAPI file names the fields that %s answers with", async (name, list, item) => {
  const { GET } = await import(`./v1/utilities/[utility]/${name}/route.ts`);
  const request = new Request("http://localhost/?meter_size=5/8&usage=12500");
  const answer = await (
    await GET(request, { params: Promise.resolve({ utility: "wimberley" }) })
  ).json();
  const { schema } =
    paths[`/api/v1/utilities/{slug}/${name}`].get.responses[200].content["application/json"];
  expect(Object.keys(answer)).toEqual(schema.required);
  expect(Object.keys(answer[list][0])).toEqual(Object.keys(components.schemas[item].properties));
});
