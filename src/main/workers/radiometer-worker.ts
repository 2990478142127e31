import { parentPort } from 'node:worker_threads';
import type { RadiometerSettings } from '../../shared/radiometer/plan.ts';
import { Radiometer } from '../../shared/radiometer/radiometer.ts';

let radiometer: Radiometer | undefined;

parentPort?.on('message', (message: RadiometerSettings | Uint8Array<ArrayBuffer>) => {
  if (message instanceof Uint8Array) parentPort?.postMessage([radiometer?.measure(message), message], [message.buffer]);
  else radiometer = new Radiometer(message);
});
