// A folder in an S3-compatible store. Everything is encrypted with age before it leaves, so the store can read none of it.
import { createReadStream, createWriteStream, openAsBlob } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Decrypter, Encrypter, identityToRecipient } from "age-encryption";
import { AwsV4Signer } from "aws4fetch";
import { DomUtils, parseDocument } from "htmlparser2";
import { dataPath } from "@/db/paths";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { withQuery, type Query } from "@/lib/core/urls";
import { isDiskFull } from "@/lib/platform/host/storage-faults";
import { systemClock } from "@/lib/platform/host/system-clock";
import { inScratchFolder } from "./manifest";

/** All that is needed to get an installation back, and so all that is on its recovery sheet. */
export interface StoreKeys {
  address: string;
  region: string;
  bucket: string;
  folder: string;
  accessKey: string;
  secretKey: string;
  /** An age identity. */
  recoveryKey: string;
}

export interface StoredFile {
  name: string;
  savedAt: Date;
}

const textOf = (tag: string, within: Parameters<typeof DomUtils.getElementsByTagName>[1]) =>
  DomUtils.textContent(DomUtils.getElementsByTagName(tag, within, true, 1));

async function refusalFor(response: Response, { bucket }: StoreKeys): Promise<Refusal> {
  const code =
    textOf(
      "Code",
      parseDocument(await response.text().catch(() => ""), { xmlMode: true }).children,
    ) || String(response.status);
  if (code === "RequestTimeTooSkewed")
    return new Refusal(
      "The store says that this machine’s clock is wrong. Set the time, and turn on its time service.",
    );
  if (code === "NoSuchBucket")
    return new Refusal(`The store has no bucket called ${bucket}.`, "bucket");
  if (response.status === 401 || response.status === 403)
    return new Refusal(
      `The store does not accept the access key, or that key may not use this bucket (${code}).`,
      "accessKey",
    );
  if (response.status === 301 || code === "AuthorizationHeaderMalformed")
    return new Refusal(
      `The bucket is in another region, or at another address (${code}).`,
      "region",
    );
  return new Refusal(`The store answered with an error (${code}). Ask its provider if this lasts.`);
}

const LONGEST_TRANSFER_MS = 3_600_000;

export function openStore(keys: StoreKeys, stopping?: AbortSignal) {
  const { address, region, bucket, folder, accessKey, secretKey, recoveryKey } = keys;
  const clock = { ahead: 0 };

  async function call(
    method: string,
    key: string,
    { query = {}, body }: { query?: Query; body?: Blob } = {},
  ): Promise<Response> {
    const url = withQuery(new URL(`/${bucket}/${key}`, address).href, query);
    const signed = await new AwsV4Signer({
      method,
      url,
      region,
      service: "s3",
      accessKeyId: accessKey,
      secretAccessKey: secretKey,
    }).sign();
    const patience = AbortSignal.timeout(key && method !== "DELETE" ? LONGEST_TRANSFER_MS : 30_000);
    const signal = stopping ? AbortSignal.any([stopping, patience]) : patience;
    const response = await fetch(signed.url, {
      method,
      headers: signed.headers,
      body,
      signal,
      redirect: "manual",
    }).catch(() => {
      throw new Refusal(
        `The store at ${new URL(address).host} cannot be reached. Check its address, and the server’s internet connection.`,
        "address",
      );
    });
    clock.ahead =
      Math.round(
        (systemClock().getTime() - Date.parse(response.headers.get("date") ?? "")) / 1000,
      ) || 0;
    if (!response.ok) throw await refusalFor(response, keys);
    return response;
  }

  const keyOf = (name: string) => `${folder}/${name}.age`;

  /** The files whose names start with a prefix, in the order of their names. */
  async function list(prefix: string): Promise<StoredFile[]> {
    const files: StoredFile[] = [];
    let token: string | undefined;
    do {
      const response = await call("GET", "", {
        query: { "list-type": "2", prefix: `${folder}/${prefix}`, "continuation-token": token },
      });
      const page = parseDocument(await response.text(), { xmlMode: true }).children;
      if (DomUtils.getElementsByTagName("ListBucketResult", page).length === 0)
        throw new Refusal("That address does not answer as an S3 store does.", "address");
      for (const { children } of DomUtils.getElementsByTagName("Contents", page)) {
        const key = textOf("Key", children);
        if (key.endsWith(".age"))
          files.push({
            name: key.slice(folder.length + 1, -".age".length),
            savedAt: new Date(textOf("LastModified", children)),
          });
      }
      token = textOf("NextContinuationToken", page) || undefined;
    } while (token);
    return files.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** It is encrypted to a file first, since a store must be told an upload's length. */
  async function put(name: string, path: string): Promise<void> {
    const encrypter = new Encrypter();
    encrypter.addRecipient(await identityToRecipient(recoveryKey));
    await inScratchFolder(dataPath(), async (scratch) => {
      const sealed = join(scratch, "sealed");
      await pipeline(
        await encrypter.encrypt(Readable.toWeb(createReadStream(path)) as ReadableStream),
        createWriteStream(sealed),
      );
      await (await call("PUT", keyOf(name), { body: await openAsBlob(sealed) })).arrayBuffer();
    });
  }

  async function get(name: string, path: string): Promise<void> {
    const decrypter = new Decrypter();
    decrypter.addIdentity(recoveryKey);
    const body = mustExist((await call("GET", keyOf(name))).body);
    try {
      await pipeline(await decrypter.decrypt(body), createWriteStream(path, { mode: 0o600 }));
    } catch (error) {
      if (isDiskFull(error)) throw error;
      const isOtherKey = /no identity matched/.test((error as Error).message);
      throw new Refusal(
        `${name} ${isOtherKey ? "was encrypted with another recovery key" : "is empty, cut short or damaged in the store"}. Nothing was changed.`,
      );
    }
  }

  const remove = async (name: string) =>
    void (await (await call("DELETE", keyOf(name))).arrayBuffer());

  return { list, put, get, remove, clock };
}

export type Store = ReturnType<typeof openStore>;
