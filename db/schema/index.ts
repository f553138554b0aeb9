export * from "./accounts";
export * from "./auth";
export * from "./billing";
export * from "./collections";
export * from "./imports";
export * from "./installation";
export * from "./ledger";
export * from "./mail";
export * from "./meters";
export * from "./payments";
export * from "./requests";
export * from "./utilities";

export * from "./advisories";
