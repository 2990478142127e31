import { soundCardDriver } from './sound-card.ts';
import { wavDriver } from './wav.ts';

export const AUDIO_DRIVERS = [soundCardDriver, wavDriver];
