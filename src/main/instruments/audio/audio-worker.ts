// The process that capture.ts starts.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type * as Library from 'decibri';
import { messageOf } from '../../../shared/base/errors.ts';
import type { CaptureMessage, CaptureRequest, SoundInput } from './capture.ts';

const BUFFERS_PER_S = 50;
const WATCH_MS = 1000;
const PULSE = 'alsa:pulse';
const SERVER_NAME = /PulseAudio|PipeWire/i;
const SOURCE = /^\tName: (.+)\n\tDescription: (.*)\n(?:\t.*\n)*?\tSample Specification: .* (\d+)Hz$/gm;

const send = (message: CaptureMessage): void => void process.send?.(message);

function fail(error: unknown): void {
  const isDenied = (error as { code?: string }).code === 'PERMISSION_DENIED';
  send({ failure: isDenied ? 'denied' : 'device', detail: messageOf(error) });
}

type ServerSource = Pick<SoundInput, 'description' | 'rateHz'> & { source: string };

async function pactl(...args: string[]): Promise<string> {
  const env = { ...process.env, LC_ALL: 'C' };
  return (await promisify(execFile)('pactl', args, { env, timeout: 5000 })).stdout;
}

/** ALSA shows PulseAudio or PipeWire as one device, though a virtual cable is one of its many sources. */
async function serverSources(): Promise<ServerSource[]> {
  const sources = (await pactl('list', 'sources')).matchAll(SOURCE);
  return [...sources].map(([, source = '', description = '', rate]) => ({ source, description, rateHz: Number(rate) }));
}

/** Of the source that the server gives to a program which names none. */
async function usualRateHz(sources: ServerSource[]): Promise<number | undefined> {
  const name = process.env.PULSE_SOURCE ?? /^Default Source: (.+)$/m.exec(await pactl('info'))?.[1];
  return sources.find(({ source }) => source === name)?.rateHz;
}

async function list(library: typeof Library): Promise<void> {
  // ALSA lists its converters too, with no channels, and a device that makes zeros as fast as it can.
  const devices = library
    .inputDevices()
    .filter(({ id, maxInputChannels }) => maxInputChannels > 0 && id !== 'alsa:null');
  const inputs = devices.map(({ id, name, isDefault, defaultSampleRate, maxInputChannels }): SoundInput => {
    const isAlsa = id.startsWith('alsa:');
    const isNamed = !isAlsa && !name.includes('?') && devices.filter((other) => other.name === name).length === 1;
    const address = isNamed ? name : id.slice(id.indexOf(':') + 1);
    return { address, description: name, isDefault, id, rateHz: defaultSampleRate, channelCount: maxInputChannels };
  });
  const server = inputs.find(({ id }) => id === PULSE);
  const sources = server ? await serverSources().catch(() => []) : [];
  const served = sources.map((source) => ({ ...server!, ...source, address: source.source, isDefault: false }));
  // ALSA states one rate for the server, whatever its sources have.
  const serverRateHz = server && (await usualRateHz(sources).catch(() => undefined));
  for (const input of inputs)
    if (serverRateHz && (input === server || SERVER_NAME.test(input.description))) input.rateHz = serverRateHz;
  send({ inputs: [...served, ...inputs] });
}

async function capture(library: typeof Library, { id, source, rateHz, channelCount }: SoundInput): Promise<void> {
  if (source !== undefined) {
    process.env.PULSE_SOURCE = source;
    // When a source is unplugged, the server hands its listeners to another without a word.
    const watch = (sources: { source: string }[]): void => {
      if (!sources.some((other) => other.source === source)) fail('The source is gone.');
    };
    setInterval(() => void serverSources().then(watch, () => {}), WATCH_MS);
  }
  const microphone = await library.Microphone.open({
    device: { id },
    sampleRate: rateHz,
    channels: channelCount,
    channelMap: Array.from({ length: channelCount }, (_, channel) => channel),
    dtype: 'float32',
    framesPerBuffer: Math.round(rateHz / BUFFERS_PER_S),
  });
  let overrunCount = 0;
  microphone
    .on('data', (samples: Buffer) => {
      send({ samples, droppedCount: microphone.overrunCount - overrunCount });
      overrunCount = microphone.overrunCount;
    })
    .on('error', fail)
    .on('end', () => fail('The stream has ended.'));
}

// Ctrl-C reaches this process too. Its parent ends the run first, and then ends it.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

const { input } = JSON.parse(process.argv[2]!) as CaptureRequest;
await import('decibri').then(
  ({ default: library }) => (input ? capture(library, input) : list(library)).catch(fail),
  (error: unknown) => send({ failure: 'library', detail: `${messageOf(error)} ${messageOf((error as Error).cause)}` }),
);
