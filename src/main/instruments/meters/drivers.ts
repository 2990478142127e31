import type { Driver } from '../driver.ts';
import { lineDriver } from './line.ts';
import type { Meter } from './meter.ts';
import { scpiDriver } from './scpi.ts';

export const METERS: Driver<Meter>[] = [lineDriver, scpiDriver];
