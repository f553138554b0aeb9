import { Card } from "@/components/ui/layout";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { PlainRule } from "@/lib/platform/i18n/rules";
import type { Words } from "@/lib/platform/i18n/words";
import { RULE_TOPICS } from "@/lib/rates/tariff/policies";

export function ServiceRules({
  words: { t, section: source },
  rules,
}: {
  words: Words;
  rules: PlainRule[];
}) {
  const topics = [...RULE_TOPICS, "changes" as const].filter((topic) =>
    rules.some((rule) => rule.topic === topic),
  );
  return (
    <Card id="rules" title={t("rates.rules")}>
      <div className="gap-10 md:columns-2">
        {topics.map((topic) => (
          <div key={topic} className="mb-6 break-inside-avoid space-y-3">
            <h3 className="border-b pb-1 font-semibold text-brand">{t(`rates.topics.${topic}`)}</h3>
            {rules
              .filter((rule) => rule.topic === topic)
              .map(({ text, section, isDefault }) => (
                <p key={text}>
                  {text}{" "}
                  {section && (
                    <span className="text-sm text-muted">
                      {isDefault && `${t("rates.stateDefault")}, `}
                      {source(sectionName(section))}
                    </span>
                  )}
                </p>
              ))}
          </div>
        ))}
      </div>
    </Card>
  );
}
