import { messageOf } from '../../shared/base/errors.ts';
import { readFlux, type FluxFile } from '../../shared/formats/flux/read-flux.ts';
import { decodeText } from '../../shared/formats/reading/decode.ts';

export const NOAA_FLUX_URL = 'https://services.swpc.noaa.gov/json/solar-radio-flux.json';

interface FetchOptions {
  url?: string;
  /** For the whole exchange, so a server that trickles cannot hold it open. */
  timeoutMs?: number;
  maxBytes?: number;
}

async function download(url: string, signal: AbortSignal, maxBytes: number): Promise<Uint8Array> {
  // A redirect is how a hotspot's sign-in page answers, and would lead to a host that nobody chose.
  const response = await fetch(url, { signal, redirect: 'manual' });
  if (!response.ok) throw new Error(`the server answered with status ${response.status}.`);
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let byteCount = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    byteCount += part.value.length;
    if (byteCount > maxBytes) throw new Error(`the reply is larger than ${maxBytes} bytes.`);
    chunks.push(part.value);
  }
  if (byteCount === 0) throw new Error('the reply is empty.');
  return Buffer.concat(chunks);
}

/** Gets the last month's flux. Call it only when the user asks. Its failures are never the user's InputError. */
export async function fetchFlux(options: FetchOptions = {}): Promise<FluxFile> {
  const { url = process.env.FEEDBENCH_FLUX_URL || NOAA_FLUX_URL, timeoutMs = 15_000, maxBytes = 2_000_000 } = options;
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), timeoutMs);
  try {
    return readFlux(decodeText(await download(url, controller.signal, maxBytes)));
  } catch (error) {
    let why = messageOf(error);
    if (controller.signal.aborted) why = `no complete reply came within ${timeoutMs / 1000} s.`;
    else if (error instanceof TypeError) why = `the connection failed (${messageOf(error.cause ?? error)}).`;
    throw new Error(`Cannot fetch the flux from ${url}: ${why} Try later, or import or type the flux.`, {
      cause: error,
    });
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}
