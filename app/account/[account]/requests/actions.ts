"use server";

import { z } from "zod";
import { requestForm } from "@/app/_doors/request-form";
import { holderAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { makeRequest, requestOf, withdrawRequest } from "@/lib/operations/requests/requests";

export const makeRequestAction = holderAction(
  "make request",
  requestForm,
  ({ office, account }, request) => ({
    goTo: `/account/${account.id}/requests/${makeRequest(office, account, request)}`,
  }),
);

export const withdrawRequestAction = holderAction(
  "withdraw request",
  z.object({ request: field.id }),
  ({ office, account }, { request }) => {
    withdrawRequest(office, requestOf(office, account, request));
    return {};
  },
);
