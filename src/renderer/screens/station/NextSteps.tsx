const STEPS = [
  ['design', 'Design', 'Find the best feed for this dish.'],
  ['design/build', 'Build', 'Print its parts at full size.'],
  ['range', 'Sweep', 'Measure its pattern on a range.'],
  ['sun', 'Prove', 'Read the Sun, and find the focus.'],
] as const;

/** The way from a dish to a proven feed. */
export function NextSteps({ onGo }: { onGo(route: string): void }) {
  return (
    <ol className="steps" aria-label="Next steps">
      {STEPS.map(([route, name, text], i) => (
        <li key={route}>
          <button type="button" onClick={() => onGo(route)}>
            <strong>
              {i + 1}. {name}
            </strong>
            <span className="muted">{text}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}
