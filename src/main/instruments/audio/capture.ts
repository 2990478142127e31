// The audio library runs in a process of its own. It blocks while it looks for devices, fills the terminal with
// ALSA's remarks, and aborts its process when the sound server dies; none of that may reach a run.
import { fork, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { workerFile } from '../../workers/thread.ts';
import { timer, type Timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';

const ANSWER_MS = 15_000;

export interface SoundInput {
  /** What follows `audio:`. */
  address: string;
  description: string;
  isDefault: boolean;
  /** The library's name for the device. */
  id: string;
  /** Where the device is a sound server: its source. */
  source?: string;
  rateHz: number;
  channelCount: number;
}

/** Without an input, the request is for the list of them. */
export type CaptureRequest = { input?: SoundInput };

export type CaptureMessage =
  | { inputs: SoundInput[] }
  /** 32-bit floats, after this many buffers that were dropped. */
  | { samples: Uint8Array; droppedCount: number }
  | { failure: 'library' | 'denied' | 'device'; detail: string };

function faultOf({ failure, detail }: Extract<CaptureMessage, { failure: unknown }>, name: string): InstrumentFault {
  const cause = new Error(detail);
  if (failure === 'library') {
    const reason = detail.includes('libasound')
      ? 'it needs ALSA (sudo apt install libasound2)'
      : 'it is not installed, or was not made for this kind of computer';
    const cure = 'Other meters still work, and so does a WAV file on the command line.';
    return new InstrumentFault('missing', `The sound card library cannot be loaded: ${reason}. ${cure}`, cause);
  }
  if (failure === 'denied') {
    const cure = "Allow Feedbench to use the microphone, in the system's privacy settings.";
    return new InstrumentFault('denied', `The system does not let Feedbench use the ${name}. ${cure}`, cause);
  }
  const cure = 'Check that it is plugged in, and that no other program holds it.';
  return new InstrumentFault('disconnected', `The ${name} has stopped or cannot be opened. ${cure}`, cause);
}

let askSystem = async (): Promise<boolean> => true;

/** For a shell that must ask before a sound input is opened. macOS gives silence to an app that has not. */
export function askForSoundWith(ask: () => Promise<boolean>): void {
  askSystem = ask;
}

export async function requireSoundAccess(): Promise<void> {
  if (!(await askSystem())) throw faultOf({ failure: 'denied', detail: 'Access was refused.' }, 'sound inputs');
}

/** Starts the process. Its end is a fault too, so the caller ignores those that follow its own `kill`. */
export function startCapture(
  request: CaptureRequest,
  name: string,
  hear: (message: Exclude<CaptureMessage, { failure: unknown }>) => void,
  fail: (fault: InstrumentFault) => void,
): ChildProcess {
  const path = fileURLToPath(workerFile('audio'));
  const child = fork(path, [JSON.stringify(request)], { execArgv: [], serialization: 'advanced', stdio: 'ignore' });
  const end = (detail: unknown): void => fail(faultOf({ failure: 'device', detail: String(detail) }, name));
  return child
    .on('message', (message: CaptureMessage) => ('failure' in message ? fail(faultOf(message, name)) : hear(message)))
    .on('error', end)
    .on('close', end);
}

export function findSoundInputs(): Promise<SoundInput[]> {
  let child: ChildProcess | undefined;
  let limit: Timer | undefined;
  return new Promise<SoundInput[]>((resolve, reject) => {
    child = startCapture({}, 'sound system', (message) => 'inputs' in message && resolve(message.inputs), reject);
    limit = timer(ANSWER_MS, () => reject(new InstrumentFault('silent', 'The sound system does not answer.')));
  }).finally(() => {
    limit?.cancel();
    child?.kill('SIGKILL');
  });
}
