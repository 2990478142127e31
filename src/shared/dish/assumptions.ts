import { notice, type Notice } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { toRadians } from '../numerics/units.ts';
import { assumedPowerShare, isTotalPowerKnown, type FeedPattern } from './feed-pattern.ts';

/** The worst errors seen when the ten openEMS patterns in the tests are cut down to so few planes. */
export interface PlaneDoubt {
  lacking: string;
  efficiencyPoints: number;
  spilloverK: number;
  gOverTDb: number;
}

/** Null if there are E-, H- and 45° cuts with cross-polar levels, which tell all that matters of a square feed. */
export function planeDoubt(phisDeg: readonly number[], hasCrossPolar: boolean): PlaneDoubt | null {
  const has = (wantedDeg: number): boolean =>
    phisDeg.some((phiDeg) => Math.abs(Math.cos(toRadians(2 * phiDeg)) - Math.cos(toRadians(2 * wantedDeg))) < 0.4);
  if (!has(0) || !has(90)) {
    return { lacking: 'the E- or the H-plane', efficiencyPoints: 23, spilloverK: 36, gOverTDb: 3.2 };
  }
  if (!has(45)) return { lacking: 'the 45° plane', efficiencyPoints: 8, spilloverK: 18, gOverTDb: 1.3 };
  return hasCrossPolar ? null : { lacking: 'cross-polar levels', efficiencyPoints: 5, spilloverK: 14, gOverTDb: 0.9 };
}

/** What had to be assumed to make a whole pattern of a few cuts, and what that may cost. */
export function assumptions(feed: FeedPattern, phisDeg: readonly number[]): Notice[] {
  const stated = [];
  const doubt = planeDoubt(phisDeg, feed.hasCrossPolar);
  if (doubt) {
    stated.push(
      notice(
        'pattern-assumed',
        `The cuts lack ${doubt.lacking}, so the rest is filled in as for a round feed. On square feeds that is mostly ` +
          `optimistic, and was wrong by up to ${doubt.efficiencyPoints} points of efficiency, ${doubt.spilloverK} K ` +
          `of spillover and ${doubt.gOverTDb} dB of G/T.`,
      ),
    );
  }
  if (!feed.hasPhase) {
    stated.push(
      notice(
        'pattern-assumed',
        'The cuts hold no phase. A point source in focus is assumed, so no phase loss is counted.',
      ),
    );
  }
  if (feed.coveredToDeg < 180) {
    const share = `${rounded(100 * assumedPowerShare(feed))}%`;
    const consequence = isTotalPowerKnown(feed)
      ? `so efficiency and directivity are uncertain by about ±${share} of their values`
      : 'too much to tell spillover, efficiency or gain: measure farther around';
    stated.push(
      notice(
        'pattern-assumed',
        `The cuts end at ${rounded(feed.coveredToDeg)}°. Beyond, half the last power level is assumed, which is ${share} ` +
          `of all power, ${consequence}.`,
      ),
    );
  }
  return stated;
}
