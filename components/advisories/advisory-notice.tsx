import { Notice, type Tone } from "@/components/ui/notice";
import { openAdvisories, type Advisory } from "@/lib/operations/advisories/advisories";
import { describeAdvisory, type AdvisoryState } from "@/lib/operations/advisories/wording";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";

interface AdvisoryNoticeProps {
  words: Words;
  office: Office;
  advisory: Advisory;
  /** Someone who is known to be affected needs no list of streets. */
  isOwn?: boolean;
}

const TONES: Record<AdvisoryState, Tone> = {
  open: "danger",
  planned: "warn",
  ended: "plain",
  withdrawn: "plain",
};

export function AdvisoryNotice({ words, office, advisory, isOwn }: AdvisoryNoticeProps) {
  const { state, title, when, where, advice } = describeAdvisory(words, office, advisory);
  return (
    <Notice tone={TONES[state]} title={title}>
      {!isOwn && <p className="font-medium">{where}</p>}
      {advice && <p>{advice}</p>}
      <p>{when}</p>
      {advisory.details && (
        <p lang="en" className="whitespace-pre-line">
          {advisory.details}
        </p>
      )}
    </Notice>
  );
}

/** What is under way or planned, for everyone or for one account. */
export function OpenAdvisories({
  words,
  office,
  account,
}: {
  words: Words;
  office: Office;
  account?: Account;
}) {
  return openAdvisories(office, account).map((advisory) => (
    <AdvisoryNotice
      key={advisory.id}
      words={words}
      office={office}
      advisory={advisory}
      isOwn={!!account}
    />
  ));
}
