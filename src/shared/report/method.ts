import type { RunHead } from '../records/run.ts';

/** How each kind of result is made, for a reader who has only the report. */
export const METHODS: Record<
  'plain' | 'fit' | 'phase' | Exclude<RunHead['kind'], 'sweep' | 'import'>,
  [string, string]
> = {
  plain: [
    "A pattern's figures",
    "Readings at one angle are averaged in linear power, and masked and wild points are left out. Widths are full widths, down from the peak. Where the beam is symmetric, the figures are read from a smooth curve through the data, and their intervals allow for noise and ripple. Ripple that is slow and symmetric looks like the feed's own pattern, and can be missed. Other cuts are read from their points as they stand. No model enters these figures. Each ± is a 95% interval.",
  ],
  fit: [
    'The fit',
    "The model is a moment-method solution for the feed's dimensions, without septum, probes or mount, or the feed's own pattern file if it has no dimensions. It is laid over each cut with level, boresight and noise floor free, leaving out masked and wild points. Where it finds a floor, the figures are also given with that taken out, and those are the ones judged. The model's intervals come from its differences from openEMS. Two figures agree if they lie within about three standard uncertainties. The effective aperture is the side that Love's rule, 101°·λ/d, gives for the −10 dB width. The verdict judges the main lobe. The shaded angles are those that the dish sees.",
  ],
  phase: [
    'The phase center',
    "It is the distance d in phase = c + k·d·cos θ + k·s·sin θ, fitted with equal weights over the stated angles, after correcting for a stated range length. Planes are averaged with the 45° plane counted twice. Losses come from the model's curve of gain against focus.",
  ],
  'axial-ratio': [
    'Axial ratio',
    "A linear source makes one turn about its axis. The level of a polarization ellipse is fitted to all points, together with a wobble once a turn and an even drift. What noise adds to a nearly circular feed's ratio is taken out. The 95% interval holds the scatter, a share of the wobble, and the whole effect of the source's own cross-polar leak. It does not hold reflections on the range. The prediction is that of the whole feed, on its axis.",
  ],
  ports: [
    'Port sweeps',
    "Return loss and isolation are the network analyzer's S11 and S21, as its own calibration gives them. The prediction is that of the septum and its probes in the whole feed, facing the sky.",
  ],
  'sun-reading': [
    'Readings',
    'The Sun noise Y is the power on the source over that of cold sky before and after it. For a radio star it is the mean of several such cycles. G/T = 8πk(Y − 1)·K / (S·λ²), with S the flux at the working frequency, and K the correction for the size of the source and for the air. Intervals are 95%. The verdict sets G/T against the model, and takes its causes from other runs of the same antenna within a day and a half.',
  ],
  'sun-scan': [
    'Sun scans',
    "The plot is (P − cold) / (peak − cold) against the angle on the sky, and sidelobes are read from it. They and the Sun noise are corrected for the Sun in the far sidelobes, and where the frequency is known the sidelobes also for its disc. The half-power width is given as measured, and with the Sun's disc removed. The line at −18 dB is the level below which XE1XA found his first sidelobes.",
  ],
  'sun-map': [
    'Sun maps',
    "The dish steps over a raster about the moving Sun. The beam of a dish of this shape, blurred by the Sun's disc, is fitted to all points, with its lighting, its pointing and the feed's place left free. A feed that is off to the side raises the first sidelobe on one side, and that gives the direction and the distance. Widths and sidelobes are those of the fitted beam.",
  ],
  'sun-focus': [
    'Focus runs',
    "The model's curve of loss against focus is fitted to Sun readings at several feed positions, with drift as a free term. The phase center's interval includes how well the dish's focus is known.",
  ],
  'sun-log': ['Power logs', 'The readings are drawn as they were recorded. No figure is derived from them.'],
  'sun-linearity': [
    'Attenuator checks',
    'On a steady source, the reading should fall by as much as the attenuation rises. Each error is the reading less what the middle step predicts.',
  ],
};
