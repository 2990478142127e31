import type { ReactNode } from 'react';
import type { Action } from '../../state/action.ts';

interface Props {
  title: string;
  children: ReactNode;
  button: string;
  action: Action;
  onTry(): Promise<unknown>;
}

/** What a screen is for, and the one click that shows it without instruments. */
export function Welcome({ title, children, button, action, onTry }: Props) {
  return (
    <section className="card welcome">
      <div>
        <h2>{title}</h2>
        <p className="muted">{children}</p>
      </div>
      <button className="primary" disabled={action.busy} onClick={() => action.run(onTry)}>
        {button}
      </button>
    </section>
  );
}
