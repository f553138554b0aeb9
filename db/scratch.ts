import { once } from "@/lib/core/once";
import { openDatabase, type Db } from "./connection";

const emptyImage = once(() => openDatabase(":memory:").$client.serialize());

/** An empty database in memory. It is a copy, since migrating each would take longer than most tests do. */
export const scratchDatabase = (): Db => openDatabase(emptyImage());
