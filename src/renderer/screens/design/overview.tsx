import type { StationAnswer } from '../../../shared/answers/station.ts';
import { joined } from '../../../shared/base/notice.ts';
import type { AssembledFeed } from '../../../shared/drawing/body.ts';
import type { FeedFigures } from '../../../shared/feed/model/figures.ts';
import { fixed, percent } from '../../../shared/report/text/cells.ts';
import { ohmsText } from '../../../shared/report/text/feed-point-tables.ts';
import { Tile, Words } from '../../components/blocks.tsx';
import { FeedInDish } from '../../panels/pictures/FeedInDish.tsx';
import { FeedPicture } from './picture/FeedPicture.tsx';

/** Says so where XE1XA's equipment stands in for a station that has not been entered. */
export function Example({ feed, dish }: { feed: boolean; dish: boolean }) {
  if (!feed && !dish) return null;
  const shown = feed && dish ? "XE1XA's horn on his dish" : feed ? "XE1XA's horn" : "XE1XA's dish";
  return (
    <p className="notice warning design-example">
      This is an example: {shown}. <a href="#station">Enter your station</a> to see your own.
    </p>
  );
}

/** The figures by which one feed is judged against another. */
export function Headline({ figures }: { figures: FeedFigures }) {
  const { dish, system, axialRatioDb, polarization, septum, port, reflectionDb } = figures;
  return (
    <div className="tiles">
      <Tile name="G/T" value={fixed(system.gOverTDbK, 2, ' dB/K')}>
        system {fixed(system.systemK, 1, ' K')}
      </Tile>
      <Tile name="Net gain" value={fixed(system.gainDbi, 2, ' dBi')}>
        efficiency {percent(dish.apertureEfficiency)}
      </Tile>
      <Tile name="Spillover" value={fixed(system.spilloverK, 1, ' K')}>
        rim lit {fixed(dish.rimLevelDb, 1, ' dB')}
      </Tile>
      {polarization === 'circular' && axialRatioDb !== null && (
        <Tile name="Axial ratio" value={fixed(axialRatioDb, 2, ' dB')}>
          {port ? 'on its axis' : septum ? 'with its septum' : 'with a perfect polarizer'}
        </Tile>
      )}
      {port && (
        <Tile name="Impedance" value={ohmsText(port.impedanceOhm)}>
          reflects {fixed(reflectionDb, 1, ' dB')}
        </Tile>
      )}
    </div>
  );
}

interface Props {
  body: AssembledFeed | null;
  model: StationAnswer | undefined;
  rimDeg: number;
  stale: boolean;
}

export function Pictures({ body, model, rimDeg, stale }: Props) {
  return (
    <>
      {body && (
        <section className="card design-feed-picture">
          <FeedPicture body={body} model={model} rimDeg={rimDeg} />
        </section>
      )}
      {model && (
        <section className="card design-dish-picture" aria-busy={stale}>
          <FeedInDish figures={model} />
        </section>
      )}
      {model && (
        <section className="card design-figures" aria-busy={stale}>
          <Headline figures={model} />
          {model.advice && (
            <p>
              <Words>{joined(model.advice)}</Words>
            </p>
          )}
        </section>
      )}
    </>
  );
}
