import { InputError } from '../../../base/errors.ts';
import { mm, phrase } from '../../../base/notice.ts';
import type { WallPoint } from '../profile/profile.ts';
import { TUBE_SIZES, type RoundFamily, type Size, type Sizes } from './family.ts';

const RING_SIZES = {
  ringWidthMm: { label: 'Ring width', range: [0.3, 0.55] },
  ringDepthMm: { label: 'Ring depth', range: [0.15, 0.6] },
  setbackMm: { label: 'Ring set-back', range: [-0.35, 0.45], form: 'signed' },
} satisfies Record<string, Size>;
type RingKey = keyof typeof RING_SIZES;
type RingSizes = Sizes<RingKey> & { rings?: number };

/** A ring's width is the clear gap to the wall inside it. */
function layout({ guideMm, guideLengthMm, wallMm, ringWidthMm, ringDepthMm, setbackMm, rings = 1 }: RingSizes) {
  const plateMm = setbackMm + ringDepthMm;
  if (plateMm < 0)
    throw new InputError(phrase`The ring's back plate would float ${mm(-plateMm)} ahead of the aperture.`);
  if (plateMm > guideLengthMm) {
    throw new InputError(
      phrase`The ring's back plate, ${mm(plateMm)} behind the aperture, must lie ahead of the guide's closed end.`,
    );
  }
  const radiusMm = guideMm / 2;
  const tube: WallPoint[] = [
    [0, -guideLengthMm],
    [radiusMm, -guideLengthMm],
    [radiusMm, 0],
  ];
  const radiiMm = Array.from({ length: rings }, (_, i) => radiusMm + (i + 1) * (wallMm + ringWidthMm));
  return { tube, radiusMm, radiiMm, plateZMm: -plateMm, rimZMm: -setbackMm };
}

function sheets(sizes: RingSizes): WallPoint[][] {
  const { tube, radiusMm, radiiMm, plateZMm, rimZMm } = layout(sizes);
  const rims = radiiMm.map((ringMm): WallPoint[] => [
    [ringMm, plateZMm],
    [ringMm, rimZMm],
  ]);
  return [tube, [[radiusMm, plateZMm], ...rims.at(-1)!], ...rims.slice(0, -1)];
}

function solid(sizes: RingSizes): WallPoint[] {
  const { tube, radiusMm, radiiMm, plateZMm, rimZMm } = layout(sizes);
  const { wallMm, guideLengthMm } = sizes;
  const outsideMm = radiusMm + wallMm;
  const behindZMm = plateZMm - wallMm;
  const endZMm = -guideLengthMm - wallMm;
  const rims = radiiMm.flatMap((ringMm, i): WallPoint[] => [
    [ringMm, plateZMm],
    [ringMm, rimZMm],
    [ringMm + wallMm, rimZMm],
    [ringMm + wallMm, i === radiiMm.length - 1 ? behindZMm : plateZMm],
  ]);
  return [
    ...tube,
    [outsideMm, 0],
    [outsideMm, plateZMm],
    ...rims,
    [outsideMm, behindZMm],
    [outsideMm, endZMm],
    [0, endZMm],
  ];
}

const oneRing = (
  name: string,
  guideMm: number,
  ringWidthMm: number,
  ringDepthMm: number,
  widths: Size['range'],
): RoundFamily<RingKey> => ({
  name,
  sizes: { ...TUBE_SIZES, ...RING_SIZES, ringWidthMm: { ...RING_SIZES.ringWidthMm, range: widths } },
  usual: () => ({ guideMm, guideLengthMm: 2, wallMm: 0, ringWidthMm, ringDepthMm, setbackMm: 0.15 }),
  sheets,
  solid,
});

export const VE4MA = oneRing('VE4MA', 0.77, 0.5, 0.5, RING_SIZES.ringWidthMm.range);
export const SUPER_VE4MA = oneRing('Super-VE4MA', 0.71, 0.6, 0.45, [0.55, 0.9]);

export const CHAPARRAL: RoundFamily<RingKey | 'rings'> = {
  name: 'Chaparral',
  sizes: {
    ...TUBE_SIZES,
    rings: { label: 'Rings', range: [2, 5], form: 'count' },
    ringWidthMm: { ...RING_SIZES.ringWidthMm, range: [0.1, 0.3] },
    ringDepthMm: { ...RING_SIZES.ringDepthMm, range: [0.15, 0.4] },
    setbackMm: { ...RING_SIZES.setbackMm, range: [0, 0.55] },
  },
  usual: () => ({
    guideMm: 0.71,
    guideLengthMm: 2,
    wallMm: 0,
    rings: 3,
    ringWidthMm: 0.2,
    ringDepthMm: 0.2,
    setbackMm: 0.4,
  }),
  sheets,
  solid,
};
