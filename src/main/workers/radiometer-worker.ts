import { parentPort } from 'node:worker_threads';
import { AudioRadiometer } from '../../shared/radiometer/audio-radiometer.ts';
import type { RadiometerSettings } from '../../shared/radiometer/plan.ts';
import { Radiometer } from '../../shared/radiometer/radiometer.ts';

let radiometer: Radiometer | AudioRadiometer | undefined;

parentPort?.on('message', (message: RadiometerSettings | Uint8Array<ArrayBuffer>) => {
  if (message instanceof Uint8Array) parentPort?.postMessage([radiometer?.measure(message), message], [message.buffer]);
  else radiometer = message.audio ? new AudioRadiometer(message, message.audio) : new Radiometer(message);
});
