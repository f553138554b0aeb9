import { OfficeTask, Tasks } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { faultOf } from "@/lib/platform/host/faults";
import { storedValue } from "@/lib/platform/host/stored-values";
import type { Office } from "@/lib/platform/office/office";
import { storeSettings, USUAL_NIGHTS_KEPT } from "@/lib/system/backups/off-site";
import { ANOTHER_SENDER } from "@/lib/system/backups/sender";
import { isCaretaker } from "@/lib/system/health/telling";
import {
  changeStoreAction,
  openSheetAction,
  stopUsingStoreAction,
  takeOverStoreAction,
} from "./actions";

export function StoreCard({ office }: { office: Office }) {
  const store = storeSettings(office);
  if (!isCaretaker(office)) return null;
  return (
    <Tasks
      title="Copies off this machine"
      lead="Backups are encrypted here, and sent to any S3-compatible store, such as Amazon S3, Backblaze B2 or Cloudflare R2."
    >
      {faultOf(office, "backup_store")?.message === ANOTHER_SENDER && (
        <OfficeTask
          office={office}
          title="Is this the real server?"
          open
          action={takeOverStoreAction}
          submit="Send from this server"
        >
          <p>
            Its backups will take the place of the other copy’s, and that copy will stop sending.
          </p>
        </OfficeTask>
      )}
      {store && (
        <OfficeTask
          office={office}
          title="Print the recovery sheet"
          open={!storedValue(office, "isSheetPrinted")}
          action={openSheetAction}
          submit="Open the sheet"
        >
          <TextField
            name="currentPassword"
            type="password"
            label="Your password"
            autoComplete="current-password"
          />
        </OfficeTask>
      )}
      <OfficeTask
        office={office}
        title={
          store ? `The store: ${store.bucket} at ${new URL(store.address).host}` : "Set up a store"
        }
        action={changeStoreAction}
        submit="Try and save the store"
      >
        <p className="text-muted">
          Make a private bucket there, and a key that can list, read, write and delete in that
          bucket alone.
        </p>
        <TextField
          name="address"
          type="url"
          label="Its address"
          hint="Such as https://s3.us-east-2.amazonaws.com"
          defaultValue={store?.address}
        />
        <Pair>
          <TextField name="region" label="Region" defaultValue={store?.region ?? "us-east-1"} />
          <TextField name="bucket" label="Bucket" defaultValue={store?.bucket} />
          <TextField
            name="accessKey"
            label="Access key"
            autoComplete="off"
            defaultValue={store?.accessKey}
          />
          <TextField name="secretKey" type="password" label="Secret key" autoComplete="off" />
          <TextField
            name="folder"
            label="Folder in the bucket"
            defaultValue={store?.folder ?? "gallonage"}
          />
          <TextField
            name="nightsKept"
            label="Nights to keep"
            inputMode="numeric"
            defaultValue={store?.nightsKept ?? USUAL_NIGHTS_KEPT}
          />
        </Pair>
      </OfficeTask>
      {store && (
        <OfficeTask
          office={office}
          title="Stop sending them"
          action={stopUsingStoreAction}
          submit="Stop"
          look="danger"
        />
      )}
    </Tasks>
  );
}
