import { useEffect, useRef } from 'react';
import { clamp } from '../../../shared/numerics/statistics.ts';

const LOWEST_HZ = 150;
const MIDDLE_HZ = 440;
const HIGHEST_HZ = 4000;

/** A tone that rises an octave for every `dbPerOctave` above the level at which it began. Null is silence. */
export function useTone(levelDbm: number | null, dbPerOctave: number | null): void {
  const voice = useRef<{ audio: AudioContext; pitch: AudioParam; baseDbm?: number }>(null);
  // A meter that has stopped must not sound like a steady level.
  const sounding = dbPerOctave !== null && levelDbm !== null;
  useEffect(() => {
    if (!sounding) return undefined;
    const audio = new AudioContext();
    const oscillator = new OscillatorNode(audio, { frequency: MIDDLE_HZ });
    oscillator.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
    oscillator.start();
    voice.current = { audio, pitch: oscillator.frequency };
    return () => {
      voice.current = null;
      void audio.close();
    };
  }, [sounding, dbPerOctave]);
  useEffect(() => {
    if (!voice.current || levelDbm === null || dbPerOctave === null) return;
    const { audio, pitch } = voice.current;
    const wantedHz = MIDDLE_HZ * 2 ** ((levelDbm - (voice.current.baseDbm ?? levelDbm)) / dbPerOctave);
    const pitchHz = clamp(wantedHz, LOWEST_HZ, HIGHEST_HZ);
    // At either end of the scale the base moves along, so that a change of direction is heard at once.
    voice.current.baseDbm = levelDbm - dbPerOctave * Math.log2(pitchHz / MIDDLE_HZ);
    pitch.setTargetAtTime(pitchHz, audio.currentTime, 0.05);
  }, [levelDbm, dbPerOctave]);
}
