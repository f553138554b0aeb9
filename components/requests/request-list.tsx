import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { requestDue } from "@/lib/operations/requests/requests";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { ServiceRequest } from "@/lib/records/standing/requests";

interface RequestListProps {
  words: Words;
  office: Office;
  requests: ServiceRequest[];
  /** The address under which each request is found. */
  base: string;
}

export function RequestStatus({
  words,
  office,
  request,
}: Pick<RequestListProps, "words" | "office"> & { request: ServiceRequest }) {
  const { status } = request;
  if (status === "open") {
    return (
      <Badge tone="info">
        {words.t("request.by", { date: words.dayAndMonth(requestDue(office, request)) })}
      </Badge>
    );
  }
  return (
    <Badge tone={status === "done" ? "good" : "plain"}>{words.t(`request.status.${status}`)}</Badge>
  );
}

export function RequestList({ words, office, requests, base }: RequestListProps) {
  return (
    <Amounts>
      {requests.map((request) => (
        <Amount
          key={request.id}
          name={
            <Link
              href={`${base}/requests/${request.id}`}
              className="-my-2.5 inline-block py-2.5 link"
            >
              {words.t(`request.kinds.${request.kind}.name`)}
            </Link>
          }
          amount={<RequestStatus words={words} office={office} request={request} />}
        >
          {words.shortDate(request.madeOn)}
        </Amount>
      ))}
    </Amounts>
  );
}
