import { judgeIsolation, wattsText } from '../../../../shared/antenna/isolation.ts';
import type { WholeFeedFigures } from '../../../../shared/feed/septum/whole/whole-feed.ts';
import { fixed, percent } from '../../../../shared/report/text/cells.ts';
import { SURE_RETURN_LOSS_DB } from '../../../../shared/report/text/septum-tables.ts';
import { Answer, Tile } from '../../../components/blocks.tsx';

/** The solver is checked to about this, so a smaller axial ratio cannot be promised. */
const SURE_AXIAL_RATIO_DB = 0.3;

interface Props {
  figures: WholeFeedFigures;
  inDishDb: number | null;
  powerW: number | null | undefined;
}

export function SeptumSummary({ figures, inDishDb, powerW }: Props) {
  const { axialRatioDb, polarizationEfficiency, returnLossDb, isolationDb, onDish, moonbounce } = figures;
  // Until the whole antenna is solved, the mean over the feed's places stands in.
  const judgedDb = inDishDb ?? onDish?.isolationDb;
  const judged = judgedDb === undefined ? null : judgeIsolation(judgedDb, powerW);
  return (
    <>
      <Answer
        sentence={`The whole feed has an axial ratio ${axialRatioDb < SURE_AXIAL_RATIO_DB ? `under ${SURE_AXIAL_RATIO_DB} dB` : `of ${fixed(axialRatioDb, 1, ' dB')}`}. Transmit on the ${moonbounce.transmit} port.`}
      >
        <Tile name="Axial ratio" value={fixed(axialRatioDb, 2, ' dB')}>
          {percent(polarizationEfficiency)} in the wanted sense
        </Tile>
        <Tile
          name="Return loss"
          value={
            returnLossDb > SURE_RETURN_LOSS_DB ? `${SURE_RETURN_LOSS_DB} dB or more` : fixed(returnLossDb, 1, ' dB')
          }
        >
          {returnLossDb > SURE_RETURN_LOSS_DB ? 'after trimming the probes' : 'facing the sky'}
        </Tile>
        <Tile name="Isolation" value={fixed(isolationDb, 1, ' dB')}>
          facing the sky
        </Tile>
        {judged && (
          <Tile name="Isolation on the dish" value={fixed(judged.isolationDb, 1, ' dB')}>
            {wattsText(judged.leakW)} of {judged.powerW} W at the receiver
          </Tile>
        )}
      </Answer>
      {judged && <p className={judged.grade === 'poor' ? 'notice warning' : undefined}>{judged.verdict}</p>}
    </>
  );
}
