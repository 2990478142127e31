import type { Driver, LocalDriver } from '../links/driver.ts';
import type { Meter } from '../meters/meter.ts';
import { RECORDINGS } from './recordings.ts';
import { rtlTcpDriver } from './rtltcp.ts';
import { sdrIqDriver } from './sdriq.ts';

export const RADIOS: (Driver<Meter> | LocalDriver<Meter>)[] = [rtlTcpDriver, sdrIqDriver, ...RECORDINGS];
