import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { parseJson } from '../../base/json.ts';
import { isoTime, requireTimeS } from '../../base/time.ts';
import { FIRST_FAULT } from '../../base/validate.ts';
import type { FluxFormat } from './format.ts';

const figure = z.union([z.number(), z.string().trim().regex(z.regexes.number).transform(Number)]);
const reportsSchema = z.array(
  z.object({
    time_tag: z.string(),
    common_name: z.string().trim().min(1),
    details: z.array(z.object({ frequency: figure, flux: figure.nullish(), observed_quality: z.string().nullish() })),
  }),
);

/** The layout of f107_cm_flux.json, which has Penticton's values alone. */
const indexSchema = z.array(z.object({ time_tag: z.string(), frequency: figure, flux: figure.nullable() })).min(1);

function parseReports(text: string): z.infer<typeof reportsSchema> {
  const json = parseJson(text, 'The flux file');
  const { data, error } = reportsSchema.safeParse(json, FIRST_FAULT);
  if (data) return data;
  const index = indexSchema.safeParse(json, FIRST_FAULT).data;
  if (index)
    return index.map(({ time_tag, ...value }) => ({
      time_tag,
      common_name: 'Penticton',
      details: [{ ...value, observed_quality: 'good' }],
    }));
  const { path, message } = error.issues[0]!;
  throw new InputError(`This JSON is not SWPC's list of solar radio flux: at "${path.join('.')}", ${message}.`);
}

/** NOAA SWPC's solar-radio-flux.json. Its times carry no zone, and are UTC. */
export const swpcJson: FluxFormat = {
  label: 'SWPC JSON',
  detect: ({ text }) => /^\s*(?:\[\s*[{\]]|\{)/.test(text),
  read({ text }) {
    const reports = parseReports(text);
    const observations = reports.flatMap(({ time_tag, common_name, details }) => {
      const timeUtc = isoTime(requireTimeS(time_tag));
      return details.flatMap(({ frequency, flux, observed_quality }) =>
        flux && flux > 0 && frequency > 0 && /^\s*good/i.test(observed_quality ?? '')
          ? [{ station: common_name, timeUtc, frequencyMhz: frequency, fluxSfu: flux }]
          : [],
      );
    });
    return { observations, omittedCount: reports.flatMap((report) => report.details).length - observations.length };
  },
};
