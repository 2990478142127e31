import type { Driver } from '../links/driver.ts';
import { dcu1Driver } from './dcu1.ts';
import { easyCommDriver } from './easycomm.ts';
import { grblDriver } from './grbl.ts';
import { gs232Driver } from './gs232.ts';
import { oe5jflDriver } from './oe5jfl.ts';
import { pstRotatorDriver } from './pstrotator.ts';
import type { Rotator } from './rotator.ts';
import { rotctldDriver } from './rotctld.ts';
import { spidDriver } from './spid.ts';

export const ROTATORS: Driver<Rotator>[] = [
  gs232Driver,
  rotctldDriver,
  spidDriver,
  easyCommDriver,
  dcu1Driver,
  pstRotatorDriver,
  oe5jflDriver,
  grblDriver,
];
