import type { WholeFeedFigures } from '../../../../shared/feed/septum/whole/whole-feed.ts';
import { fixed, percent } from '../../../../shared/report/text/cells.ts';
import { SURE_RETURN_LOSS_DB } from '../../../../shared/report/text/septum-tables.ts';
import { Answer, Tile } from '../../../components/blocks.tsx';

/** The solver is checked to about this, so a smaller axial ratio cannot be promised. */
const SURE_AXIAL_RATIO_DB = 0.3;

export function SeptumAnswer({ figures }: { figures: WholeFeedFigures }) {
  const { axialRatioDb, polarizationEfficiency, returnLossDb, isolationDb, onDish, moonbounce } = figures;
  return (
    <Answer
      sentence={`The whole feed has an axial ratio ${axialRatioDb < SURE_AXIAL_RATIO_DB ? `under ${SURE_AXIAL_RATIO_DB} dB` : `of ${fixed(axialRatioDb, 1, ' dB')}`}. Transmit on the ${moonbounce.transmit} port.`}
    >
      <Tile name="Axial ratio" value={fixed(axialRatioDb, 2, ' dB')}>
        {percent(polarizationEfficiency)} in the wanted sense
      </Tile>
      <Tile
        name="Return loss"
        value={returnLossDb > SURE_RETURN_LOSS_DB ? `${SURE_RETURN_LOSS_DB} dB or more` : fixed(returnLossDb, 1, ' dB')}
      >
        {returnLossDb > SURE_RETURN_LOSS_DB ? 'after trimming the probes' : 'facing the sky'}
      </Tile>
      <Tile name="Isolation" value={fixed(isolationDb, 1, ' dB')}>
        {onDish ? 'facing the sky' : 'the same on an offset dish'}
      </Tile>
      {onDish && (
        <Tile name="Isolation on the dish" value={fixed(onDish.isolationDb, 1, ' dB')}>
          {fixed(onDish.leastIsolationDb, 0)} to {fixed(onDish.greatestIsolationDb, 0, ' dB')}, by the focus
        </Tile>
      )}
    </Answer>
  );
}
