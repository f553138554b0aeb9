export function WorkingSteps({ steps }: { steps: string[] }) {
  return (
    <ol className="divide-y">
      {steps.map((step) => (
        <li key={step} className="py-2">
          {step}
        </li>
      ))}
    </ol>
  );
}
