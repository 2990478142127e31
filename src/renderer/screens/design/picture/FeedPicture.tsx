import { useCallback, useMemo, useState } from 'react';
import type { StationAnswer } from '../../../../shared/answers/station.ts';
import type { AssembledFeed } from '../../../../shared/drawing/body.ts';
import { Tabs } from '../../../components/blocks.tsx';
import { useDraft } from '../../../state/draft.ts';
import { FeedSection } from './FeedSection.tsx';
import { FeedSolid } from './FeedSolid.tsx';

const VIEWS = ['3D', 'Section'] as const;

/** The feed in 3D with its pattern, or as a section with its dimensions, which is all there is without WebGL. */
export function FeedPicture({
  body,
  model,
  rimDeg,
}: {
  body: AssembledFeed;
  model: StationAnswer | undefined;
  rimDeg: number;
}) {
  const [{ view }, change] = useDraft({ view: VIEWS[0] as (typeof VIEWS)[number] }, 'feed picture');
  const [canPaint, setCanPaint] = useState(true);
  const fail = useCallback(() => setCanPaint(false), []);
  const pattern = useMemo(
    () => (model && rimDeg > 0 ? { field: model.solution.field, polarization: model.polarization, rimDeg } : null),
    [model, rimDeg],
  );
  const isSolid = canPaint && view === '3D';
  return (
    <figure className="feed-picture">
      {isSolid ? <FeedSolid body={body} pattern={pattern} onFail={fail} /> : <FeedSection body={body} />}
      <figcaption>
        <p className="muted">
          {isSolid
            ? 'Its field: blue lights the dish, and orange misses it. Drag to turn.'
            : `Cut along ${body.septum ? 'the septum' : 'the H-plane'}, with the mouth at the right.`}
        </p>
        {canPaint && <Tabs label="Picture" names={VIEWS} current={view} onChange={(name) => change({ view: name })} />}
      </figcaption>
    </figure>
  );
}
