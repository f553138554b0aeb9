import account from "./es/account.json";
import advisories from "./es/advisories.json";
import apply from "./es/apply.json";
import rates from "./es/rates.json";
import requests from "./es/requests.json";
import signIn from "./es/sign-in.json";
import site from "./es/site.json";

export const es = {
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
