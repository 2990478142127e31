import type { ReactNode } from 'react';
import type { GivenFeed, Surroundings } from '../../../shared/answers/equipment.ts';
import type { Phrase } from '../../../shared/base/notice.ts';
import { Words } from '../../components/blocks.tsx';
import type { Solved } from '../../workers/use-solved.ts';

/** The feed on the drawing board, and where it is used. */
export type Study = Surroundings & { feed: GivenFeed };

/** One slow study under its title: its result, or why there is none. */
export function StudyResult<T>(props: {
  title: Phrase;
  note: string;
  solved: Solved<T>;
  children(value: T): ReactNode;
}) {
  const { title, note, solved, children } = props;
  return (
    <div className="stack" aria-busy={solved.stale}>
      <h3>
        <Words>
          <Words>{title}</Words>
        </Words>
      </h3>
      <p className="muted">
        <Words>{solved.error ?? (solved.value ? note : 'Solving…')}</Words>
      </p>
      {solved.value && children(solved.value)}
    </div>
  );
}
