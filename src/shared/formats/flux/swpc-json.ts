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

function parseReports(text: string): z.infer<typeof reportsSchema> {
  const { data, error } = reportsSchema.safeParse(parseJson(text, 'The flux file'), FIRST_FAULT);
  if (data) return data;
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
