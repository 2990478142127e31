import { createElement, Fragment, useState, type ReactNode } from 'react';
import { figureOf, isPhrase, phrase, type Phrase } from '../../shared/base/notice.ts';
import type { Run } from '../../shared/records/run.ts';
import type { Action } from '../state/action.ts';
import { useWords } from '../state/words.ts';

/** A section whose content is built, and so fetched or computed, only while it is open. */
export function Foldout({ title, card, children }: { title: string; card?: boolean; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <details className={card ? 'card' : undefined} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {open && children}
    </details>
  );
}

interface TabsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  current: Name;
  onChange(name: Name): void;
}

export function Tabs<Name extends string>({ label, names, current, onChange }: TabsProps<Name>) {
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

export function Card({ title, aside, children }: { title?: Shown; aside?: ReactNode; children: ReactNode }) {
  return (
    <section className="card">
      {title && (
        <header>
          <h2>
            <Words>{title}</Words>
          </h2>
          {aside && <div className="buttons">{aside}</div>}
        </header>
      )}
      {children}
    </section>
  );
}

/** Anything that can be shown, or a phrase. */
export type Shown = ReactNode | Phrase | Shown[];

/** Words the phrases among its children for this user. All else passes as it is. */
export function Words({ children }: { children: Shown }) {
  const words = useWords();
  const worded = (part: Shown): ReactNode => {
    if (Array.isArray(part)) return createElement(Fragment, null, ...part.map(worded));
    return isPhrase(part) ? words(part) : part;
  };
  return worded(children);
}

/** A result in one sentence, with three or four tiles under it. The budget and the method go in a `Foldout`. */
export function Answer({
  sentence,
  tone,
  children,
}: {
  sentence: Shown;
  tone?: 'good' | 'warning';
  children?: ReactNode;
}) {
  return (
    <div className="stack">
      <p className={`answer ${tone ?? ''}`}>
        <Words>{sentence}</Words>
      </p>
      {children && <div className="tiles">{children}</div>}
    </div>
  );
}

export function Problem({ text }: { text: Phrase | null | undefined }) {
  if (!text) return null;
  return (
    <p className="notice problem" role="alert">
      <Words>{text}</Words>
    </p>
  );
}

export function Confirmation({ children }: { children: ReactNode }) {
  return children ? <output className="notice good">{children}</output> : null;
}

export function Warnings({ list }: { list: readonly Phrase[] }) {
  const words = useWords();
  if (list.length === 0) return null;
  return (
    <ul className="notice warning">
      {[...new Set(list.map(words))].map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}

/** A form whose submission is an action, with the action's failure under it. */
export function Form({
  action,
  onSubmit,
  children,
}: {
  action: Action;
  onSubmit(): Promise<unknown>;
  children: ReactNode;
}) {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.busy) action.run(onSubmit);
      }}
    >
      {children}
      <Problem text={action.error} />
    </form>
  );
}

/** The rows of a table that have a name and a text. */
export const pairsOf = (rows: Phrase[][]): (readonly [Phrase, Phrase])[] =>
  rows.flatMap(([name, text]) => (name && text ? [[name, text] as const] : []));

export function Facts({ rows, numeric }: { rows: readonly (readonly [Phrase, Phrase])[]; numeric?: boolean }) {
  const words = useWords();
  if (rows.length === 0) return null;
  return (
    <dl className={numeric ? 'facts numeric' : 'facts'}>
      {rows.map(([name, text]) => (
        <div key={words(name)}>
          <dt>{words(name)}</dt>
          <dd>{words(text)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A big number under its name. */
export function Tile({ name, value, children }: { name: string; value: Phrase; children?: Shown }) {
  return (
    <div className="tile" role="group" aria-label={name}>
      <span className="muted">{name}</span>
      <strong>
        <Words>{value}</Words>
      </strong>
      {children && (
        <span className="muted">
          <Words>{children}</Words>
        </span>
      )}
    </div>
  );
}

export function predictedText(value: number | null | undefined, unit: string, digits = 1): Phrase | undefined {
  return value === null || value === undefined ? undefined : phrase`predicted ${figureOf(value, null, unit, digits)}`;
}

export const SimulatedBadge = () => <span className="badge simulated">Simulated</span>;

export function RunBadges({ run }: { run: Run }) {
  return (
    <>
      {run.simulated && <SimulatedBadge />}
      {run.setup.calculated && <span className="badge simulated">Calculated</span>}
      <span className={`badge ${run.status}`}>{run.status}</span>
    </>
  );
}
