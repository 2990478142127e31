import type { Driver } from '../driver.ts';
import { gs232Driver } from './gs232.ts';
import type { Rotator } from './rotator.ts';
import { rotctldDriver } from './rotctld.ts';

export const ROTATORS: Driver<Rotator>[] = [gs232Driver, rotctldDriver];
