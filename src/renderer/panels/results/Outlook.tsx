import { useState } from 'react';
import { parseIsoTimeS } from '../../../shared/base/time.ts';
import { hasCode } from '../../../shared/base/notice.ts';
import type { FeedFigures } from '../../../shared/feed/model/figures.ts';
import { powerToDb } from '../../../shared/numerics/units.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { ROUGH_SHARE } from '../../../shared/sky/flux/spectrum.ts';
import { outlook, type Outlook as Figures, type Readings } from '../../../shared/sky/outlook.ts';
import { attempt } from '../../components/attempt.ts';
import { Answer, Form, Problem, Tile, Warnings } from '../../components/blocks.tsx';
import { choicesOf, RequiredNumber, SelectField, TextField } from '../../components/fields.tsx';
import { useTodaysFlux } from './use-todays-flux.ts';

const FLUX_KINDS = { index: '10.7 cm index', working: 'Flux on my band' };

function ExpectedReading({
  name,
  of,
  figures,
  digits = 1,
}: {
  name: string;
  of: keyof Readings;
  figures: Figures;
  digits?: number;
}) {
  const range = figures.realistic[of];
  if (!range) return null;
  const [low, high] = range.map((levelDb) => fixed(levelDb, digits));
  return (
    <Tile name={name} value={low === high ? `${low} dB` : `${low} to ${high} dB`}>
      ideal {fixed(figures[of], digits, ' dB')}
    </Tile>
  );
}

/** What a station should read: the realistic range first, and the ideal figure under it. */
export function Outlook({ figures, powerW }: { figures: FeedFigures; powerW: number | null }) {
  const { sun, ...flux } = useTodaysFlux(figures.frequencyMhz);
  const [day, setDay] = useState('');
  const given = Number.isNaN(sun.sfu) ? {} : sun.kind === 'index' ? { indexSfu: sun.sfu } : { fluxSfu: sun.sfu };
  const { value, error } = attempt(() =>
    outlook(figures, figures.frequencyMhz, { ...given, timeS: parseIsoTimeS(day), powerW: powerW || null }),
  );
  const range = value?.realistic.sunNoiseDb;
  const { terms, gOverTDbK, gainDbi, supportLosses, supportsEfficiency, supportsK } = figures.system;
  const sentence = range
    ? `Expect about ${fixed((range[0] + range[1]) / 2, range[1] < 10 ? 1 : 0, ' dB')} of Sun noise, with the Sun at ${terms.elevationDeg}°.`
    : gOverTDbK === null
      ? 'Too little is known of this feed to predict its Sun noise.'
      : "Give the Sun's flux to see the Sun noise.";
  return (
    <div className="stack">
      <Answer sentence={sentence}>
        {value && (
          <>
            <ExpectedReading name="Sun noise" of="sunNoiseDb" figures={value} />
            <ExpectedReading name="Moon noise" of="moonNoiseDb" figures={value} digits={2} />
            <ExpectedReading name="Ground noise" of="groundNoiseDb" figures={value} />
            <ExpectedReading name="Own echo, 2500 Hz" of="echoSnrDb" figures={value} />
          </>
        )}
        {!value?.realistic.echoSnrDb && (
          <Tile name="G/T, ideal" value={fixed(gOverTDbK, 1, ' dB/K')}>
            gain {fixed(gainDbi, 1, ' dBi')}
          </Tile>
        )}
      </Answer>
      <div onBlur={() => flux.action.run(flux.keep)}>
        <Form action={flux.action} onSubmit={flux.keep}>
          <div className="grid">
            <SelectField
              label="The Sun today"
              choices={choicesOf(FLUX_KINDS)}
              value={sun.kind}
              onChange={(kind) => flux.choose(kind, value?.fluxSfu)}
            />
            <RequiredNumber label="Solar flux" unit="sfu" value={sun.sfu} onChange={flux.type} />
            <TextField label="The Moon on (UTC), or any day" type="date" value={day} onChange={setDay} />
          </div>
        </Form>
      </div>
      <Problem text={error} />
      <Warnings list={flux.warnings} />
      <Warnings list={value?.warnings.filter((each) => !hasCode(each, 'flux-rough')) ?? []} />
      {supportLosses && (
        <p className="muted">
          The feed's supports cost {fixed(-powerToDb(supportsEfficiency), 2, ' dB')} of gain, and add{' '}
          {fixed(supportsK, 1, ' K')}.
        </p>
      )}
      {range && (
        <p className="muted">
          {flux.origin}
          {sun.kind === 'index' &&
            ` From the index alone, the flux on your band is uncertain by about ${fixed(powerToDb(1 + 2 * ROUGH_SHARE), 1, ' dB')}.`}
        </p>
      )}
    </div>
  );
}
