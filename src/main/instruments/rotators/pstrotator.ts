import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import { sleep } from '../core/clock.ts';
import { advised, forgiveLostReply, retried } from '../core/fault.ts';
import { networkAddress } from '../links/address.ts';
import { Dialogue } from '../links/dialogue.ts';
import { Queue } from '../links/queue.ts';
import { openUdp } from '../links/udp.ts';
import { HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';

/** Windows may write the number with a decimal comma. */
const ANGLE = /^(AZ|EL):\s*([+-]?\d{1,3}(?:[.,]\d+)?)$/;
const SWITCH_ON = "Switch on UDP Control in PstRotator's Setup menu, and let its replies through the firewall.";
/** What the logger QLog leaves between its datagrams. */
const GAP_MS = 100;

const tag = (name: string, value: string | number): string => `<${name}>${value}</${name}>`;

export const pstRotatorDriver = rotatorDriver({
  name: 'pstrotator',
  label: 'PstRotator, by UDP',
  exampleAddress: 'localhost:12000',
  options: [{ name: 'resolution', label: 'Smallest step (°)', fallback: '0.1' }],
  // It is told where the stop is in its own set-up, and takes bearings.
  reach: { minDeg: 0, maxDeg: 450 },
  toleranceDeg: 3,
  transport(address) {
    const { host, port } = networkAddress(address) ?? {};
    if (!host || !port || port === 65535)
      throw new InputError('PstRotator needs a computer and a UDP port below 65535, as in pstrotator:localhost:12000.');
    return () => openUdp(host, port, port + 1);
  },
  configure(options, timeoutS) {
    const resolutionDeg = options.number('resolution', 0.1, 10);
    return async (link) => {
      const dialogue = new Dialogue(link);
      const queue = new Queue();
      let sentMs = -Infinity;
      const waitForGap = async (): Promise<void> => {
        for (let leftMs; (leftMs = sentMs + GAP_MS - performance.now()) > 0;) await sleep(leftMs);
        sentMs = performance.now();
      };
      const ask = (axis: 'AZ' | 'EL'): Promise<number> =>
        queue.run(async () => {
          await waitForGap();
          return dialogue.ask(tag('PST', `${axis}?`), timeoutS, (line) => {
            const [, name, angle] = ANGLE.exec(line) ?? [];
            return name === axis ? Number(angle!.replace(',', '.')) : undefined;
          });
        });
      /** Its own tracking would undo a move or a stop, so that is ended first. */
      const command = (body: string): Promise<void> =>
        queue.run(async () => {
          for (const text of [tag('TRACK', 0), body]) {
            await waitForGap();
            await dialogue.tell(tag('PST', text));
          }
        });

      await retried(2, () => ask('AZ')).catch(advised('silent', SWITCH_ON));
      const withElevation = (await retried(2, () => ask('EL')).catch(forgiveLostReply)) !== undefined;
      return {
        identity: 'PstRotator',
        resolutionDeg,
        limits: ONE_TURN,
        elevationLimits: withElevation ? HORIZON_TO_ZENITH : null,
        // The azimuth waits while the elevation is asked for.
        positionAgeS: withElevation ? GAP_MS / 1000 : 0,
        position: async () => ({
          azimuthDeg: await retried(3, () => ask('AZ')),
          elevationDeg: withElevation ? await retried(3, () => ask('EL')) : null,
        }),
        moveTo: (azimuthDeg, elevationDeg) =>
          command(
            tag('AZIMUTH', rounded(azimuthDeg)) +
              (elevationDeg === undefined ? '' : tag('ELEVATION', rounded(elevationDeg))),
          ),
        stop: () =>
          retried(3, async () => {
            // A datagram can be lost without a trace, and a second stop does no harm.
            await Promise.all([command(tag('STOP', 1)), command(tag('STOP', 1))]);
            await ask('AZ');
          }),
        close: () => link.close(),
      };
    };
  },
});
