import type { Fact } from "@/components/ui/lists";

/** Each answer under its question, where a long question cannot squeeze it. Blank ones are left out. */
export function Answers({ answers }: { answers: Fact[] }) {
  return (
    <dl className="space-y-3">
      {answers
        .filter(([, answer]) => answer)
        .map(([question, answer]) => (
          <div key={question}>
            <dt className="text-muted">{question}</dt>
            <dd className="font-medium whitespace-pre-line">{answer}</dd>
          </div>
        ))}
    </dl>
  );
}
