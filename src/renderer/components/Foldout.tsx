import { useState, type ReactNode } from 'react';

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
