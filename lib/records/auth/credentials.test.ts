import { TOTP } from "otpauth";
import { expect, test } from "vitest";
import { addHours } from "@/lib/core/calendar";
import { listMail } from "@/lib/platform/outbox/outbox";
import { setUp, setUpLink } from "@/lib/system/setup/set-up";
import { testOffice } from "@/testing/office";
import { allowMail, personalMail } from "@/testing/people";
import { grantAccess, roleOf } from "./access";
import {
  authenticate,
  confirmRegistration,
  hashNewPassword,
  offerRegistration,
  offerReset,
  resetPassword,
  setPassword,
} from "./credentials";
import { seal } from "@/lib/platform/host/sealing";
import { acceptInvitation } from "./invitations";
import { endOwnSession, sessionsOf, startSession, userInSession } from "./sessions";
import { authenticateByLink, offerSignIn } from "./sign-in-links";
import { changeRole, inviteStaff } from "./staff";
import { acceptCode, beginTotp, pendingTotp } from "./totp";
import { changeUser, createUser, hashPassword, userByEmail } from "./users";

const PASSWORD = "three plain words";
const passwordHash = await hashPassword(PASSWORD);
const person = (office, name) =>
  createUser(office, { name, email: `${name}@example.com`, passwordHash });
const hoursOn = (office, hours) => ({ ...office, clock: () => addHours(office.clock(), hours) });
const tokenIn = (text) => text.split("/").at(-1);
const signIn = (office, more) =>
  authenticate(office, {
    email: "ada@example.com",
    password: PASSWORD,
    source: "192.0.2.1",
    ...more,
  });

function withMail() {
  allowMail();
  const office = testOffice();
  return { office, sent: () => personalMail(office) };
}

test("passwords are argon2id, and the easy ones are refused", async () => {
  expect(await hashNewPassword(PASSWORD, "ada@example.com")).toMatch(/^\$argon2id\$/);
  for (const easy of ["aaaaaaaaaaaa", "123412341234", "1qaz2wsx3edc", "Ada@example.com"]) {
    await expect(hashNewPassword(easy, "ada@example.com"), easy).rejects.toThrow(
      "too easy to guess",
    );
  }
});

test("a sign-in exists only once its address and password are confirmed", async () => {
  const { office, sent } = withMail();
  offerRegistration(office, { email: "ada@example.com", name: "Ada", passwordHash }, "es");
  expect([userByEmail(office, "ada@example.com"), sent()[0].subject]).toEqual([
    undefined,
    "Confirme su correo",
  ]);
  const token = tokenIn(sent()[0].text);
  await expect(confirmRegistration(office, token, "someone else's guess")).rejects.toThrow(
    "do not match",
  );
  expect(await confirmRegistration(office, token, PASSWORD)).toMatchObject({ name: "Ada" });
  offerRegistration(office, { email: "ADA@example.com", name: "Eve", passwordHash }, "en");
  expect(sent()[1].subject).toBe("You already have a sign-in");
});

test("a reset link works once within the hour, ends every session, and is hidden from staff", async () => {
  const { office, sent } = withMail();
  const session = startSession(office, person(office, "ada"));
  for (const email of ["ada@example.com", "nobody@example.com"]) offerReset(office, email, "en");
  const token = tokenIn(sent()[0].text);
  expect([
    sent().length,
    listMail(office, {}).total,
    office.db.$client.serialize().includes(token),
  ]).toEqual([1, 0, false]);
  const hash = await hashPassword("some other words");
  expect(() => resetPassword(hoursOn(office, 1), token, hash, "en")).toThrow("expired");
  resetPassword(office, token, hash, "en");
  expect(() => resetPassword(office, token, hash, "en")).toThrow("expired");
  expect(userInSession(office, session)).toBeUndefined();
  await expect(signIn(office)).rejects.toThrow("do not match");
  expect(await signIn(office, { password: "some other words" })).toMatchObject({ name: "ada" });
});

test.each(["ada@example.com", "nobody@example.com"])(
  "guesses at %s are limited from one place and from many",
  async (email) => {
    const office = testOffice();
    person(office, "ada");
    const guess = (source) =>
      signIn(office, { email, password: "wrong", source }).catch(({ key }) => key);
    const answers = [];
    for (let tries = 0; tries < 27; tries++)
      answers.push(await guess(`192.0.2.${tries < 11 ? 1 : tries}`));
    expect(
      answers.flatMap((key, tries) => (key === "wrongPassword" ? [] : [[tries, key]])),
    ).toEqual([
      [10, "too_many_tries"],
      [26, "too_many_tries"],
    ]);
  },
);

test("with an authenticator app, a password is not enough and a code works once", async () => {
  const office = testOffice();
  const ada = person(office, "ada");
  beginTotp(office, ada);
  const app = new TOTP({ secret: pendingTotp(office, ada).key });
  const codeAt = ({ clock }) => app.generate({ timestamp: clock().getTime() });
  acceptCode(office, ada, codeAt(office));
  const later = hoursOn(office, 1);
  await expect(signIn(later)).rejects.toThrow("6-digit code");
  await expect(signIn(later, { code: codeAt(office) })).rejects.toThrow("wrong or already used");
  expect(await signIn(later, { code: codeAt(later) })).toEqual(ada);
  await expect(signIn(later, { code: codeAt(later) })).rejects.toThrow("wrong or already used");
  // As after a restore without the encryption key.
  changeUser(office, ada, { sealedTotp: seal("mail", "under another key") });
  await expect(signIn(later, { code: codeAt(later) })).rejects.toThrow("can no longer be checked");
});

test("staff are invited to a role, and lose their sessions when it changes", () => {
  const office = testOffice();
  const [ada, bo] = [person(office, "ada"), person(office, "bo")];
  grantAccess(office, ada, "administrator");
  const token = tokenIn(inviteStaff(office, "Bo@example.com", "clerk"));
  expect(() => office.db.transaction(() => acceptInvitation(office, token, ada))).toThrow(
    "for another email address",
  );
  acceptInvitation(office, token, bo);
  expect(roleOf(office, bo)).toBe("clerk");
  for (const role of ["field", undefined]) {
    const session = startSession(office, bo);
    for (let hours = 0; hours < 11; hours += 0.25) userInSession(hoursOn(office, hours), session);
    expect([
      userInSession(hoursOn(office, 11), session),
      userInSession(hoursOn(office, 12), session),
    ]).toEqual([bo, undefined]);
    changeRole(office, bo.id, role);
    expect([roleOf(office, bo), userInSession(office, session)]).toEqual([role, undefined]);
  }
  expect(() => changeRole(office, ada.id, "clerk")).toThrow(
    "Make someone else an administrator first",
  );
});

test("staff are signed out after half an idle hour, and residents are not", () => {
  const office = testOffice();
  const [clerk, resident] = [person(office, "clerk"), person(office, "resident")];
  grantAccess(office, clerk, "clerk");
  const tokens = [clerk, resident].map((user) => startSession(office, user));
  const inAfter = (minutes) =>
    tokens.map((token) => !!userInSession(hoursOn(office, minutes / 60), token));
  expect([29, 58, 89].map(inAfter)).toEqual([
    [true, true],
    [true, true],
    [false, true],
  ]);
});

test("a person sees their own sessions, and can end one of them but nobody else's", () => {
  const office = testOffice();
  const [ada, bo] = [person(office, "ada"), person(office, "bo")];
  const phone = startSession(office, ada, "Mozilla/5.0 (iPhone) Version/17.0 Safari/604.1");
  const desk = startSession(hoursOn(office, 1), ada, "(Windows NT 10.0) Chrome/1 Safari/5 Edg/1");
  const listed = sessionsOf(office, ada, desk);
  expect(listed.map(({ device, isThis }) => [device, isThis])).toEqual([
    ["Edge, Windows", true],
    ["Safari, iPhone", false],
  ]);
  endOwnSession(office, bo, listed[0].id);
  endOwnSession(office, ada, listed[1].id);
  expect([userInSession(office, phone), userInSession(office, desk)]).toEqual([undefined, ada]);
});

test("only the latest set-up link works, and only once", () => {
  const office = testOffice();
  const [old, latest] = [setUpLink(office), setUpLink(office)].map(tokenIn);
  const ada = { name: "Ada", email: "ada@example.com", passwordHash };
  expect(() => setUp(office, old, ada)).toThrow("expired");
  expect(roleOf(office, setUp(office, latest, ada))).toBe("administrator");
  expect(() => setUp(office, latest, { ...ada, email: "eve@example.com" })).toThrow("expired");
  expect(setUpLink(office)).toBeUndefined();
});

test("an emailed link signs in once, for a quarter of an hour, and names the utility", async () => {
  const { office, sent } = withMail();
  const ada = person(office, "ada");
  offerSignIn(office, "nobody@example.com", "en");
  for (const language of ["en", "es"])
    offerSignIn(office, "Ada@example.com", language, { utility: "wimberley" });
  const [first, second] = sent();
  expect(sent().map(({ to }) => to.toLowerCase())).toEqual([ada.email, ada.email]);
  expect(first.text).toContain(office.utility.name);
  expect(listMail(office, {}).rows).toEqual([]);
  await expect(authenticateByLink(hoursOn(office, 0.25), first.token)).rejects.toThrow("expired");
  expect(await authenticateByLink(hoursOn(office, 0.2), first.token)).toEqual(ada);
  for (const { token } of [first, second])
    await expect(authenticateByLink(office, token)).rejects.toThrow("expired");
});

test("an emailed link still needs the authenticator's code, and ends with a new password", async () => {
  const { office, sent } = withMail();
  const ada = person(office, "ada");
  beginTotp(office, ada);
  const app = new TOTP({ secret: pendingTotp(office, ada).key });
  const codeAt = ({ clock }) => app.generate({ timestamp: clock().getTime() });
  acceptCode(office, ada, codeAt(office));
  const later = hoursOn(office, 0.1);
  offerSignIn(office, ada.email, "en");
  const [{ token }] = sent();
  for (const code of [undefined, "", codeAt(office)])
    await expect(authenticateByLink(later, token, code)).rejects.toThrow("code is wrong");
  expect(await authenticateByLink(later, token, codeAt(later))).toEqual(ada);

  offerSignIn(office, ada.email, "en");
  setPassword(office, ada, passwordHash, "en");
  await expect(authenticateByLink(office, sent()[1].token)).rejects.toThrow("expired");
});
