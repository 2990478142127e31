import type { Driver, LocalDriver } from '../driver.ts';
import type { Meter } from '../meters/meter.ts';

export const RADIOS: (Driver<Meter> | LocalDriver<Meter>)[] = [];
