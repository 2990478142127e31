interface Props<Name extends string> {
  label: string;
  names: readonly Name[];
  current: Name;
  onChange(name: Name): void;
}

export function Tabs<Name extends string>({ label, names, current, onChange }: Props<Name>) {
  return (
    <div className="tabs" role="group" aria-label={label}>
      {names.map((name) => (
        <button key={name} type="button" aria-pressed={name === current} onClick={() => onChange(name)}>
          {name}
        </button>
      ))}
    </div>
  );
}
