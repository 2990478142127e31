import { useState } from 'react';
import { withReadings } from '../../../shared/answers/readings.ts';
import { distinct, hasCode, type Notice } from '../../../shared/base/notice.ts';
import { parseIsoTimeS, utcDay } from '../../../shared/base/time.ts';
import type { FeedFigures } from '../../../shared/feed/model/figures.ts';
import { powerToDb } from '../../../shared/numerics/units.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { supportsCost } from '../../../shared/report/text/figure-tables.ts';
import { fluxOrigin } from '../../../shared/report/text/sun-rows.ts';
import { ROUGH_SHARE } from '../../../shared/sky/flux/spectrum.ts';
import { fluxToPredictFor, typedFlux } from '../../../shared/sky/flux/typed.ts';
import type { Outlook as Figures, Readings } from '../../../shared/sky/outlook.ts';
import { Answer, Form, Problem, Tile, Warnings } from '../../components/blocks.tsx';
import { choicesOf, RequiredNumber, SelectField, TextField } from '../../components/fields.tsx';
import { attempt, useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useReply, write } from '../../state/queries.ts';

/** Midway between the quiet and the active Sun. */
const MODERATE_INDEX_SFU = 130;

interface Sun {
  kind: 'index' | 'working';
  sfu: number;
}

/** Today's flux in the logbook, which Sun readings use too. What is typed shows at once, and `keep` stores it. */
function useTodaysFlux(frequencyMhz: number) {
  const [timeS] = useState(() => Date.now() / 1000);
  const day = utcDay(timeS);
  const stored = useReply(api.sun.flux, { query: { day, frequencyMhz } }).value;
  const [edited, setEdited] = useState<(Sun & { isTyped: boolean }) | null>(null);
  const [warnings, setWarnings] = useState<Notice[]>([]);
  const action = useAction();
  const { fluxSfu, indexSfu = MODERATE_INDEX_SFU } = stored ? fluxToPredictFor(stored) : {};
  const sun: Sun = edited ?? (fluxSfu ? { kind: 'working', sfu: fluxSfu } : { kind: 'index', sfu: indexSfu });

  async function keep(): Promise<void> {
    if (!edited?.isTyped) return;
    const json = { fluxSfu: sun.sfu, at: sun.kind === 'index' ? '10.7cm' : 'working', frequencyMhz, day } as const;
    // The prediction already says what is wrong with a value that cannot be stored.
    if (!attempt(() => typedFlux({ ...json, timeS })).value?.fluxSfu) return;
    setWarnings((await write(api.sun.flux.typed.$post({ json }))).warnings);
    setEdited((latest) => (latest === edited ? null : latest));
  }

  let origin = 'This flux is only a guess.';
  if (edited?.isTyped) origin = "Enter keeps this as today's flux, for Sun readings too.";
  else if (stored?.fluxSfu && !edited) origin = `Today's flux: ${fluxOrigin(stored)}.`;
  return {
    sun,
    origin,
    /** Of a value that was stored, but gives way to a better one. */
    warnings,
    action,
    keep,
    type: (sfu: number) => setEdited({ kind: sun.kind, sfu, isTyped: true }),
    choose: (kind: Sun['kind'], workingSfu?: number | null) =>
      setEdited({ kind, sfu: kind === 'index' ? indexSfu : Math.round(workingSfu ?? NaN), isTyped: false }),
  };
}

const FLUX_KINDS = { index: '10.7 cm index', working: 'Flux on my band' };

function ExpectedReading({
  name,
  of,
  figures,
  digits = 1,
}: {
  name: string;
  of: keyof Readings;
  figures: Omit<Figures, 'warnings'>;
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
export function OutlookView({ figures, powerW }: { figures: FeedFigures; powerW: number | null }) {
  const { sun, ...flux } = useTodaysFlux(figures.frequencyMhz);
  const [day, setDay] = useState('');
  const given = Number.isNaN(sun.sfu) ? {} : sun.kind === 'index' ? { indexSfu: sun.sfu } : { fluxSfu: sun.sfu };
  const { value: answer, error } = attempt(() =>
    withReadings(figures, figures.frequencyMhz, {
      ...given,
      timeS: parseIsoTimeS(day),
      station: { powerW: powerW || null },
    }),
  );
  const value = answer?.system;
  // The screen already shows the station's own warnings, and a line below tells how rough the flux is.
  const warnings = distinct(answer?.warnings ?? [], figures.warnings).filter((each) => !hasCode(each, 'flux-rough'));
  const range = value?.realistic.sunNoiseDb;
  const { terms, gOverTDbK, gainDbi, supportLosses } = figures.system;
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
            <TextField label="Moon date (UTC)" type="date" value={day} onChange={setDay} />
          </div>
        </Form>
      </div>
      <Problem text={error} />
      <Warnings list={flux.warnings} />
      <Warnings list={warnings} />
      {supportLosses && <p className="muted">The feed's supports cost {supportsCost(figures.system)}</p>}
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
