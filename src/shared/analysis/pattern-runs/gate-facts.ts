import type { Gate } from '../../records/analysis.ts';
import { spotDistanceM, type Echo } from '../echoes/picture.ts';
import type { EchoStudy } from '../echoes/study.ts';
import type { AnalyzedRun } from './analyze-run.ts';

export interface PlacedEcho extends Echo {
  /** From the feed to the reflecting spot. It needs the range's length and the echo's direction. */
  distanceM: number | null;
}

export const placedEchoes = ({ echoes }: EchoStudy, rangeM: number | null | undefined): PlacedEcho[] =>
  echoes.map(({ extraPathM, levelDb, fromDeg }) => ({
    extraPathM,
    levelDb,
    fromDeg,
    distanceM: rangeM && fromDeg !== null && extraPathM > 0 ? spotDistanceM(rangeM, extraPathM, fromDeg) : null,
  }));

/** A run's gate as the command line gives it. */
export interface GateFacts extends Gate, Pick<EchoStudy, 'bandMhz' | 'resolutionM' | 'foldM'> {
  automatic: boolean;
  echoes: PlacedEcho[];
}

export function gateFacts({ gating, settings }: AnalyzedRun): GateFacts | null {
  if (!gating) return null;
  const { gate, isAutomatic, study } = gating;
  const { bandMhz, resolutionM, foldM } = study;
  return { ...gate, automatic: isAutomatic, bandMhz, resolutionM, foldM, echoes: placedEchoes(study, settings.rangeM) };
}
