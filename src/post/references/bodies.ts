import { boundsOf, distance, minus, type Vec3, vectorAt, ZERO } from '../../mesh/vec3';
import { COMPONENT_NAMES } from '../../tensor/types';
import { flatten } from '../domain';
import { Stresses, totalOf } from '../forces';
import { faceValue } from '../patches';
import { type Readout, timeAxis } from '../plot';
import type { Exact } from '../profile';
import { boxCentre, boxSize, mainAxis, withComponent } from '../space';
import { greatestSince, oscillationOf } from '../timeSeries';
import { cylinderVelocity, holeStress } from './exactSolutions';
import { parameter, type ReferenceType, type Setting, tabulated } from './reference';

const CENTRE = parameter('centre', 'vector', 'The centre of the circle.', '(0 0 0)');

/** The centre and radius of a round patch, of which the mesh may hold only a part. */
function circleOf(setting: Setting, faces: readonly number[]): { centre: Vec3; radius: number } {
  const centre = flatten(setting.domain, setting.entries.vector('centre', [...ZERO]));
  return { centre, radius: distance(setting.corners(faces)[0], centre) };
}

export const potentialCylinder: ReferenceType = {
  keyword: 'potentialCylinder',
  help: 'Potential flow round a cylinder in an unbounded stream.',
  parameters: [
    parameter('patch', 'word', 'The cylinder.', 'cylinder'),
    parameter('inlet', 'word', 'The patch that gives the stream.', 'left'),
    CENTRE,
  ],
  async make(setting) {
    const { centre, radius } = circleOf(setting, setting.faces('patch', 'cylinder'));
    const stream = vectorAt(await setting.mean('U', setting.faces('inlet', 'left')), 0);
    const U: Exact = (point) => cylinderVelocity(minus(flatten(setting.domain, point), centre), radius, stream);
    return {
      exact: { U },
      profiles: [
        setting.profile('Velocity above the cylinder', { start: centre, end: setting.span(setting.y, centre).end }),
      ],
      async compare() {
        const computed = await setting.flow.read('U');
        const rest = { ...computed, internal: new Float64Array(computed.internal.length) };
        const value = (100 * setting.errors(computed, U).rms) / setting.errors(rest, U).rms;
        const note =
          'As a share of the exact flow’s RMS speed. That flow has no outer boundary, so some error stays on any mesh';
        return { readouts: [{ label: 'RMS velocity error', value, unit: '%', note }] };
      },
    };
  },
};

async function bluffBody(
  setting: Setting,
): Promise<{ centre: Vec3; diameter: number; speed: number; drag: number; lift: number }> {
  const { x, y, flow } = setting;
  const faces = setting.faces('patch', 'cylinder');
  const box = boundsOf(setting.corners(faces).flat());
  const speed = (await setting.mean('U', setting.faces('inlet', 'inlet')))[x];
  const frontalArea = faces.reduce((sum, face) => sum + Math.abs(flow.geometry.faceAreas[3 * face + x]) / 2, 0);
  const force = totalOf((await Stresses.read(flow)).loads(faces).force);
  const dynamicForce = 0.5 * speed * speed * frontalArea;
  return {
    centre: boxCentre(box),
    diameter: boxSize(box)[y],
    speed,
    drag: force[x] / dynamicForce,
    lift: force[y] / dynamicForce,
  };
}

type Figures = Partial<Record<'drag' | 'lift' | 'pressure' | 'strouhal', Readout['reference']>>;

/** By Reynolds number. At 100, drag and lift are the greatest in a period. */
const SCHAFER_TUREK = new Map<number, Figures>([
  [20, { drag: 5.5795, lift: 0.0106, pressure: 0.1175 / 0.2 ** 2 }],
  [100, { drag: [3.22, 3.24], lift: 0.99, strouhal: [0.295, 0.305] }],
]);

export const cylinderInChannel: ReferenceType = {
  keyword: 'cylinderInChannel',
  help: 'Drag, lift and the Strouhal number, beside Schäfer and Turek (1996) at Re 20 and 100.',
  parameters: [
    parameter('patch', 'word', 'The cylinder.', 'cylinder'),
    parameter('inlet', 'word', 'The inlet.', 'inlet'),
  ],
  async record(setting) {
    const { drag, lift, diameter, speed } = await bluffBody(setting);
    // A period of shedding is at least three times diameter / speed.
    return { values: { Cd: drag, Cl: lift }, interval: Math.abs((0.08 * diameter) / speed) };
  },
  make: async (setting) => ({
    async compare(history) {
      const { x, y, flow, domain } = setting;
      const { centre, diameter, speed, drag, lift } = await bluffBody(setting);
      const reynolds = (speed * diameter) / setting.property('nu');
      const isStandard = Math.abs(boxSize(domain.bounds)[y] / diameter - 4.1) < 0.02;
      const figures = (isStandard && tabulated(SCHAFER_TUREK, reynolds)) || {};
      const readout = (label: string, value: number, reference: Readout['reference'], unit?: string): Readout => ({
        label,
        value,
        unit,
        reference,
        note: reference === undefined ? undefined : 'Schäfer and Turek (1996)',
      });
      const curves = ['Cd', 'Cl'].map((name) => history.curve(name, flow.time));
      const shedding = flow.steady ? undefined : oscillationOf(curves[1]);
      const [mostDrag, mostLift] = curves.map((curve) => (shedding ? greatestSince(curve, shedding.since) : NaN));
      const pressure = async (side: number): Promise<number> =>
        (await setting.valueAt('p', withComponent(centre, x, centre[x] + (side * diameter * (1 + 1e-6)) / 2)))[0];
      const readouts =
        figures.strouhal || (shedding && !figures.pressure)
          ? [
              readout('Strouhal number', ((shedding?.frequency ?? NaN) * diameter) / speed, figures.strouhal),
              readout('Greatest drag coefficient', mostDrag, figures.drag),
              readout('Greatest lift coefficient', mostLift, figures.lift),
            ]
          : [
              readout('Drag coefficient', drag, figures.drag),
              readout('Lift coefficient', lift, figures.lift),
              readout(
                'Pressure difference',
                (await pressure(-1)) - (await pressure(1)),
                figures.pressure && Number(figures.pressure) * speed ** 2,
                'm^2/s^2',
              ),
            ];
      // The jolt of the first steps would flatten the rest of the plot.
      const settled = curves.map(({ label, x, y }) => ({ label, x: x.slice(10), y: y.slice(10) }));
      const plot = {
        title: 'Drag and lift',
        x: timeAxis(flow.steady),
        y: { label: 'Coefficient', unit: '' },
        curves: settled,
      };
      return { readouts: [{ label: 'Reynolds number', value: reynolds }, ...readouts], plots: [plot] };
    },
  }),
};

export const reattachment: ReferenceType = {
  keyword: 'reattachment',
  hasMarks: true,
  help: 'Where the flow behind a step meets the wall again: the end of the longest stretch of reversed shear.',
  parameters: [
    parameter('patch', 'word', 'The wall with the step.', 'lowerWall'),
    parameter('expected', 'scalar', 'A length to compare with, in step heights.', 'none'),
    parameter('source', 'word', 'Where that length comes from.', 'none'),
  ],
  make: async (setting) => ({
    async compare() {
      const { x, y, flow, entries } = setting;
      const { faceAreas, faceCentres } = flow.geometry;
      const faces = setting.faces('patch', 'lowerWall');
      const isRiser = (face: number): boolean => mainAxis(vectorAt(faceAreas, face)) === x;
      const step = boundsOf(setting.corners(faces.filter(isRiser)).flat());
      const height = boxSize(step)[y];
      const floor = faces
        .filter((face) => !isRiser(face) && faceCentres[3 * face + x] > step.max[x])
        .sort((a, b) => faceCentres[3 * a + x] - faceCentres[3 * b + x]);
      const stresses = await Stresses.read(flow);
      const along = floor.map((face) => (faceCentres[3 * face + x] - step.max[x]) / height);
      const shear = floor.map((face) => stresses.shear(face)[x]);
      let [began, longest, value, last] = [0, 0, NaN, 0];
      for (let i = 1; i < floor.length; i++) {
        const crossing = along[i - 1] + ((along[i] - along[i - 1]) * shear[i - 1]) / (shear[i - 1] - shear[i]);
        if (shear[i - 1] >= 0 && shear[i] < 0) began = crossing;
        if (shear[i - 1] < 0 && shear[i] >= 0 && crossing - began > longest)
          [longest, value, last] = [crossing - began, crossing, floor[i]];
      }
      const reference = entries.has('expected') ? entries.scalar('expected') : undefined;
      const place = withComponent(vectorAt(faceCentres, last), x, step.max[x] + value * height);
      const names = {
        x: { label: 'Step heights behind the step', unit: '' },
        y: { label: 'Wall shear', unit: stresses.isKinematic ? 'm^2/s^2' : 'Pa' },
      };
      return {
        readouts: [
          { label: 'Reattachment length', value, unit: 'step heights', reference, note: entries.word('source', '') },
        ],
        plots: [{ title: 'Shear behind the step', ...names, curves: [{ label: 'Wall shear', x: along, y: shear }] }],
        marks: Number.isNaN(value)
          ? []
          : [{ label: `Reattaches at ${value.toFixed(1)} step heights`, points: [place] }],
      };
    },
  }),
};

export const plateHole: ReferenceType = {
  keyword: 'plateHole',
  help: 'Kirsch’s stresses round a hole in a wide plate that is pulled along x.',
  parameters: [
    parameter('patch', 'word', 'The hole.', 'hole'),
    parameter('loaded', 'word', 'The patch whose traction pulls.', 'right'),
    CENTRE,
  ],
  async make(setting) {
    const { x, y, flow, domain, entries } = setting;
    const faces = setting.faces('patch', 'hole');
    const { centre, radius } = circleOf(setting, faces);
    const loaded = setting.foamCase.field('D').subDict('boundaryField').subDict(entries.word('loaded', 'right'));
    const pull = loaded.field('traction', 'vector', 1)[x];
    const [a, b] = ['xyz'[x], 'xyz'[y]];
    const sigma: Exact = (point) => {
      const { xx, yy, xy } = holeStress(point[x] - centre[x], point[y] - centre[y], radius);
      const parts = { [a + a]: xx, [b + b]: yy, [a + b]: xy };
      return COMPONENT_NAMES.symmTensor.map((name) => pull * (parts[name] ?? 0));
    };
    return {
      exact: { sigma },
      profiles: [
        {
          title: 'Stress across the pull',
          start: centre,
          end: setting.span(y, centre).end,
          field: 'sigma',
          component: a + a,
        },
      ],
      async compare() {
        const stress = await flow.read('sigma');
        const component = COMPONENT_NAMES.symmTensor.indexOf(a + a);
        const value = Math.max(...faces.map((face) => faceValue(domain, stress, face, component) / pull));
        return {
          readouts: [
            {
              label: 'Stress concentration',
              value,
              reference: 3,
              note: 'Exact for an endless plate; a narrow one has more',
            },
          ],
        };
      },
    };
  },
};
