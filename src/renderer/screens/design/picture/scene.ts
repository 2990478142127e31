import {
  BufferGeometry,
  Color,
  DirectionalLight,
  DoubleSide,
  Float32BufferAttribute,
  HemisphereLight,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { AssembledFeed } from '../../../../shared/drawing/body.ts';
import { facetsOf, type Corner, type Facet } from '../../../../shared/drawing/facets.ts';
import { squaredSize } from '../../../../shared/numerics/complex.ts';
import { toRadians } from '../../../../shared/numerics/units.ts';
import type { FarField, Polarization } from '../../../../shared/pattern/far-field.ts';
import { fieldSampler } from '../../../../shared/pattern/field-at.ts';

export interface Subject {
  body: AssembledFeed;
  /** `rimDeg` is half the angle that the dish fills. */
  pattern: { field: FarField; polarization: Polarization; rimDeg: number } | null;
  colors: { lit: string; spilled: string; edge: string };
  /** Where the viewer stands: toward the mouth from the side, and above the axis. */
  view: { yawDeg: number; pitchDeg: number };
  widthPx: number;
  heightPx: number;
}

const FIELD_OF_VIEW_DEG = 22;
const RINGS = 20;
const SPOKES = 48;
const POLL_MS = 4;

const metal = (color: string, more = {}): MeshLambertMaterial =>
  // The offset keeps the edges in front of their faces.
  new MeshLambertMaterial({ color, side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, ...more });
const glass = (opacity: number): MeshLambertMaterial =>
  metal('#c9d2dc', { transparent: true, opacity, depthWrite: false });

function geometryOf(corners: Corner[]): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new Float32BufferAttribute(corners.flat(), 3));
}

function surfaceOf(facets: Facet[]): BufferGeometry {
  const geometry = geometryOf(facets.flatMap(({ corners: [a, b, c, d] }) => [a, b, c, a, c, d]));
  geometry.computeVertexNormals();
  return geometry;
}

/** A part of the pattern, as rings of points whose distance from the mouth is the field's strength. */
function lobeRings(
  { field, polarization }: NonNullable<Subject['pattern']>,
  fromDeg: number,
  toDeg: number,
): Corner[][] {
  const sample = fieldSampler(field, polarization);
  return Array.from({ length: RINGS + 1 }, (_, ring) =>
    Array.from({ length: SPOKES }, (__, spoke): Corner => {
      const theta = toRadians(fromDeg + ((toDeg - fromDeg) * ring) / RINGS);
      const phi = (2 * Math.PI * spoke) / SPOKES;
      const { x, y } = sample(theta, phi);
      const size = Math.min(1.5, Math.sqrt(squaredSize(x) + squaredSize(y)));
      return [size * Math.sin(theta) * Math.cos(phi), size * Math.sin(theta) * Math.sin(phi), size * Math.cos(theta)];
    }),
  );
}

function lobeOf(rings: Corner[][]): BufferGeometry {
  const at = (ring: number, spoke: number): number => ring * SPOKES + (spoke % SPOKES);
  const triangles = rings
    .slice(1)
    .flatMap((points, i) =>
      points.flatMap((_, j) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1)]),
    );
  const geometry = geometryOf(rings.flat()).setIndex(triangles);
  geometry.computeVertexNormals();
  return geometry;
}

/** Puts the camera as near as it can be with all of these points in sight. */
function aim(
  camera: PerspectiveCamera,
  points: Vector3[],
  center: Vector3,
  { yawDeg, pitchDeg }: Subject['view'],
): void {
  const yaw = toRadians(yawDeg);
  const pitch = toRadians(pitchDeg);
  const toward = new Vector3(Math.cos(yaw) * Math.cos(pitch), Math.sin(pitch), Math.sin(yaw) * Math.cos(pitch));
  camera.position.copy(center).add(toward);
  camera.lookAt(center);
  const unturn = camera.quaternion.clone().invert();
  const slope = 0.92 * Math.tan(toRadians(FIELD_OF_VIEW_DEG / 2));
  const distance = points.reduce((least, point) => {
    const { x, y, z } = point.clone().sub(center).applyQuaternion(unturn);
    return Math.max(least, z + Math.max(Math.abs(x) / camera.aspect, Math.abs(y)) / slope);
  }, 0);
  camera.position.copy(center).addScaledVector(toward, distance);
  Object.assign(camera, { near: distance / 4, far: 3 * distance }).updateProjectionMatrix();
}

/**
 * Resolves when all that was asked of the graphics driver is drawn. Taking the picture sooner would make the browser's
 * one graphics thread wait for it, and with a driver in software every frame of the page would wait too.
 */
async function drawn(context: WebGL2RenderingContext): Promise<void> {
  const fence = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  context.flush();
  while (context.clientWaitSync(fence, 0, 0) === context.TIMEOUT_EXPIRED)
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  context.deleteSync(fence);
}

/** Paints feeds on a canvas of its own, and keeps its compiled materials. Null where there is no WebGL. */
export function createPainter(): ((subject: Subject) => Promise<ImageBitmap>) | null {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('webgl2', { alpha: true, antialias: true });
  if (!context) return null;
  const renderer = new WebGLRenderer({ canvas, context });
  renderer.setClearAlpha(0);
  const parts = { wall: metal('#c9d2dc'), cutAway: glass(0.1), septum: metal('#e2b04a'), probe: metal('#c8502e') };
  const lobes = { lit: glass(0.3), spilled: glass(0.3) };
  const lines = { edge: new LineBasicMaterial(), faint: new LineBasicMaterial({ transparent: true, opacity: 0.3 }) };
  const camera = new PerspectiveCamera(FIELD_OF_VIEW_DEG);
  const lamp = new DirectionalLight('#ffffff', 1.7);
  lamp.position.set(0.7, 1, 0.35);

  return async ({ body, pattern, colors, view, widthPx, heightPx }) => {
    const facets = facetsOf(body);
    const edges = (cutAway: boolean): BufferGeometry =>
      geometryOf(facets.flatMap((facet) => ((facet.part === 'cutAway') === cutAway ? facet.edges.flat() : [])));
    const objects: (Mesh | LineSegments)[] = [
      ...Object.entries(parts).map(
        ([name, material]) => new Mesh(surfaceOf(facets.filter(({ part }) => part === name)), material),
      ),
      new LineSegments(edges(false), lines.edge),
      new LineSegments(edges(true), lines.faint),
    ];
    lines.edge.color = new Color('#39434f');
    lines.faint.color = new Color(colors.edge);
    const reachMm = Math.max(0.62 * (body.frontMm - body.backMm), 1.2 * body.halfMm);
    const spans = pattern
      ? ([
          ['lit', 0, pattern.rimDeg],
          ['spilled', pattern.rimDeg, 180],
        ] as const)
      : [];
    for (const [name, fromDeg, toDeg] of spans) {
      lobes[name].color = new Color(colors[name]);
      objects.push(new Mesh(lobeOf(lobeRings(pattern!, fromDeg, toDeg)).scale(reachMm, reachMm, reachMm), lobes[name]));
    }

    const seen = objects.flatMap(({ geometry }) => {
      const places = geometry.getAttribute('position');
      return Array.from({ length: Math.floor(places.count / 6) }, (_, i) =>
        new Vector3().fromBufferAttribute(places, 6 * i),
      );
    });
    camera.aspect = widthPx / heightPx;
    aim(camera, seen, new Vector3(0, 0, (body.backMm + (pattern ? reachMm : body.frontMm)) / 2), view);
    if (canvas.width !== widthPx || canvas.height !== heightPx) renderer.setSize(widthPx, heightPx, false);
    renderer.render(new Scene().add(...objects, lamp, new HemisphereLight('#ffffff', '#6b7686', 1.6)), camera);
    await drawn(context);
    for (const { geometry } of objects) geometry.dispose();
    return canvas.transferToImageBitmap();
  };
}
