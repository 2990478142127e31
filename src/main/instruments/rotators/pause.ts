import type { DriverOption } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';
import type { Link } from '../links/link.ts';

/** What Hamlib leaves after a GS-232 command. */
const SERIAL_PAUSE_S = 0.05;

export const PAUSE_OPTION: DriverOption = { name: 'pause', label: 'Pause after a command (s)' };

/** The time that a controller is given for a command. On a network it is most often a program, which needs none. */
export function pauseFrom(options: Options, serialS = SERIAL_PAUSE_S): (link: Link) => number {
  const givenS = options.optionalNumber('pause', 0, 2);
  return (link) => givenS ?? (link.baudRate === null ? 0 : serialS);
}
