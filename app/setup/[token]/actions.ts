"use server";
import { z } from "zod";
import { visitorAction } from "@/app/_doors/public";
import * as field from "@/app/_doors/resident-fields";
import { signInWith } from "@/app/_doors/session";
import { newUtility } from "@/app/_doors/staff-fields";
import { audited } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { countUtilities } from "@/lib/platform/office/office";
import { hashNewPassword } from "@/lib/records/auth/credentials";
import { findLink } from "@/lib/records/auth/links";
import { plainEmail } from "@/lib/records/auth/users";
import { setUp } from "@/lib/system/setup/set-up";

const person = z.looseObject({
  token: field.token,
  name: field.text("name"),
  email: field.email,
  password: field.newPassword,
});

export const setUpAction = visitorAction(
  person,
  async (host, { token, name, email, password, ...typed }) => {
    if (!findLink(host, token, "set_up")) throw new ResidentRefusal("linkExpired");
    const first = countUtilities(host) === 0 ? newUtility.parse(typed) : undefined;
    const passwordHash = await hashNewPassword(password, email);
    audited({ ...host, actor: plainEmail(email) }, "set up", null, () =>
      setUp(host, token, { name, email, passwordHash }, first),
    );
    await signInWith({ email, password });
    return { goTo: "/staff" };
  },
);
