import type { Driver } from '../links/driver.ts';
import { hp436aDriver, hp437bDriver, hp438aDriver } from './hp.ts';
import { lineDriver } from './line.ts';
import type { Meter } from './meter.ts';
import { nanoVnaV2Driver } from './nanovna-v2.ts';
import { nanoVnaDriver } from './nanovna.ts';
import { rfPower8000Driver, rfPowerV5Driver } from './rf-power.ts';
import { scpiDriver } from './scpi.ts';
import { tinySaDriver } from './tinysa.ts';

export const METERS: Driver<Meter>[] = [
  lineDriver,
  nanoVnaDriver,
  nanoVnaV2Driver,
  tinySaDriver,
  scpiDriver,
  hp436aDriver,
  hp437bDriver,
  hp438aDriver,
  rfPower8000Driver,
  rfPowerV5Driver,
];
