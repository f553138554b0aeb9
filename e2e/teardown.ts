import { rmSync } from "node:fs";

export default function teardown() {
  rmSync(process.env.GALLONAGE_E2E, { recursive: true, force: true });
}
