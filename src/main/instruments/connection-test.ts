import { rounded } from '../../shared/base/text.ts';
import type { WireLog } from './core/wire-log.ts';
import { meterOpener, rotatorOpener, type Role } from './instruments.ts';

const BY_HAND = 'It is worked by hand, so there is nothing to test.';

/** Opens one device, says what it reads, and closes it again. Nothing moves. */
export async function testConnection(role: Role, spec: string, log: WireLog): Promise<string> {
  if (role === 'meter') {
    const meter = await meterOpener(spec, log)();
    const powerDbm = meter?.latest?.powerDbm;
    const reads =
      powerDbm === undefined ? 'It answers, but the level is beyond its range' : `It reads ${powerDbm.toFixed(2)} dB`;
    await meter?.close();
    return meter ? [`${reads} (${meter.identity}).`, ...meter.warnings].join(' ') : BY_HAND;
  }
  const rotator = await rotatorOpener(spec, log)();
  if (!rotator) return BY_HAND;
  const { azimuthDeg } = await rotator.position().finally(() => rotator.close());
  return `${rotator.identity}, at azimuth ${rounded(azimuthDeg)}°; its limits are ${rotator.limits.minDeg}° to ${rotator.limits.maxDeg}°.`;
}
