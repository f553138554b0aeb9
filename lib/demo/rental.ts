// A house whose bills go to a renter. He has linked it, and its owner has yet to review that.
import { mustExist } from "@/lib/core/invariant";
import { fulfillRequest } from "@/lib/operations/requests/fulfill";
import { makeRequest, requestById } from "@/lib/operations/requests/requests";
import { accountById } from "@/lib/records/accounts/find";
import { linkAccount } from "@/lib/records/auth/access";
import { createUser } from "@/lib/records/auth/users";
import { PERSONAS } from "./personas";
import type { Town } from "./town";

/** Which of the town's households it is. */
export const RENTAL = 44;

export function rentOut({ office, households }: Town): void {
  const account = accountById(office, mustExist(households[RENTAL]).account.id);
  const { number, billCode, address } = account;
  linkAccount(office, createUser(office, PERSONAS.landlord), number, billCode);
  const details = { renterName: PERSONAS.renter.name, renterAddress: address, staysLiable: "yes" };
  const id = makeRequest(office, account, { kind: "renter_billing", details, key: "demo:renter" });
  fulfillRequest(office, requestById(office, id), {});
  linkAccount(office, createUser(office, PERSONAS.renter), number, billCode);
}
