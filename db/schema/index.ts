// Every table, and the type of each value that is stored. Rows outlive releases, so a name here may
// be added to but never changed.

export * from "./accounts";
export * from "./advisories";
export * from "./auth";
export * from "./billing";
export * from "./collections";
export * from "./counter";
export * from "./events";
export * from "./imports";
export * from "./installation";
export * from "./intervals";
export * from "./ledger";
export * from "./mail";
export * from "./meters";
export * from "./payments";
export * from "./requests";
export * from "./settings";
export * from "./utilities";
export * from "./work-orders";
