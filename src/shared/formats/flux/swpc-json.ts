import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { isoTime, requireTimeS } from '../../base/time.ts';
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
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError('The flux file is not valid JSON. It may have been cut off; get it again.');
  }
  const { data, error } = reportsSchema.safeParse(json);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  throw new InputError(`This JSON is not SWPC's list of solar radio flux: at "${path.join('.')}", ${message}.`);
}

/** NOAA SWPC's solar-radio-flux.json. Its times carry no zone, and are UTC. */
export const swpcJson: FluxFormat = {
  name: 'SWPC JSON',
  detect: (text) => /^[[{]/.test(text.trimStart()),
  read(text) {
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
