import account from "./en/account.json";
import advisories from "./en/advisories.json";
import apply from "./en/apply.json";
import rates from "./en/rates.json";
import requests from "./en/requests.json";
import signIn from "./en/sign-in.json";
import site from "./en/site.json";

export const en = {
  ...account,
  ...advisories,
  ...apply,
  ...rates,
  ...requests,
  ...signIn,
  ...site,
  event: {
    ...account.event,
    ...advisories.event,
    ...apply.event,
    ...requests.event,
    ...signIn.event,
  },
  errors: {
    ...account.errors,
    ...apply.errors,
    ...requests.errors,
    ...signIn.errors,
    ...site.errors,
  },
};
