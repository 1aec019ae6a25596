import { between, norm, vectorAt } from '../../mesh/vec3';
import { flatten } from '../domain';
import { total } from '../patches';
import type { Readout } from '../plot';
import { type Exact, sampleLine } from '../profile';
import { type GasState, riemannSolution, obliqueShock as shockRelations } from './exactSolutions';
import { parameter, type ReferenceType } from './reference';

const DEGREES = 180 / Math.PI;

export const shockTube: ReferenceType = {
  keyword: 'shockTube',
  help: 'The Riemann problem along x, such as Sod’s, until its waves reach the ends.',
  parameters: [
    parameter('left', 'word', 'The first state: `{ p ...; T ...; }`, with `U` if it moves.'),
    parameter('right', 'word', 'The second state.'),
    parameter('diaphragm', 'scalar', 'Where they meet.', 'the middle'),
  ],
  async make(setting) {
    const { x, flow, entries } = setting;
    const { R, gamma } = setting.gas();
    const [left, right] = ['left', 'right'].map((key): GasState => {
      const side = entries.subDict(key);
      return { p: side.scalar('p'), rho: side.scalar('p') / (R * side.scalar('T')), u: side.scalar('U', 0) };
    });
    const line = setting.span(x);
    const diaphragm = entries.scalar('diaphragm', between(line.start, line.end, 0.5)[x]);
    const solution = riemannSolution(left, right, gamma);
    const exactly =
      (read: (state: GasState) => readonly number[]): Exact =>
      (point) =>
        read(solution((point[x] - diaphragm) / (flow.time || Number.MIN_VALUE)));
    const exact = {
      p: exactly(({ p }) => [p]),
      rho: exactly(({ rho }) => [rho]),
      T: exactly(({ p, rho }) => [p / (R * rho)]),
      U: exactly(({ u }) => setting.vector(u, 0)),
    };
    return {
      exact,
      profiles: [
        setting.profile('Density', line, 'rho'),
        setting.profile('Pressure', line, 'p'),
        setting.profile('Velocity', line),
      ],
      async compare() {
        const { rms } = setting.errors(await flow.read('p'), exact.p);
        return {
          readouts: [
            {
              label: 'RMS pressure error',
              value: (100 * rms) / Math.max(left.p, right.p),
              unit: '%',
              note: 'As a share of the higher pressure',
            },
          ],
        };
      },
    };
  },
};

/** The slope of the straight line that fits points best. */
function slopeOf(points: readonly (readonly [number, number])[]): number {
  const mean = (value: (point: readonly [number, number]) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [x, y] = [mean(([a]) => a), mean(([, b]) => b)];
  return points.length < 4 ? NaN : mean(([a, b]) => (a - x) * (b - y)) / mean(([a]) => (a - x) ** 2);
}

export const obliqueShock: ReferenceType = {
  keyword: 'obliqueShock',
  hasMarks: true,
  help: 'The shock from a ramp that rises along x. Its angle is that of the line where p is half way up its jump.',
  parameters: [parameter('patch', 'word', 'The ramp.', 'obstacle'), parameter('inlet', 'word', 'The inlet.', 'inlet')],
  async make(setting) {
    const { x, y, flow, domain } = setting;
    const { faceAreas } = flow.geometry;
    const ramp = setting
      .faces('patch', 'obstacle')
      .filter((face) => faceAreas[3 * face + x] > 1e-3 * norm(vectorAt(faceAreas, face)));
    const deflection = Math.atan2(
      total(ramp, (face) => faceAreas[3 * face + x]),
      -total(ramp, (face) => faceAreas[3 * face + y]),
    );
    const corners = setting.corners(ramp).sort((a, b) => a[x] - b[x]);
    const inlet = setting.faces('inlet', 'inlet');
    const [[p], [T], U] = [
      await setting.mean('p', inlet),
      await setting.mean('T', inlet),
      await setting.mean('U', inlet),
    ];
    const { R, gamma } = setting.gas();
    const mach: Readout = { label: 'Mach number', value: U[x] / Math.sqrt(gamma * R * T) };
    const shock = ramp.length > 0 ? shockRelations(mach.value, deflection, gamma) : undefined;
    if (!shock)
      return { compare: async () => ({ readouts: [{ ...mach, note: 'No shock can stay attached to this ramp' }] }) };

    const [tip, slope] = [corners[0], Math.tan(shock.angle)];
    const reach = Math.min(corners[corners.length - 1][x] - tip[x], (domain.bounds.max[y] - tip[y]) / slope);
    const onShock = (share: number, rise = slope) =>
      setting.point(tip[x] + share * reach, tip[y] + share * reach * rise);
    const stepped =
      (before: number, ratio: number): Exact =>
      (point) => [point[y] - tip[y] < slope * (point[x] - tip[x]) ? before * ratio : before];
    return {
      exact: { p: stepped(p, shock.pressureRatio), T: stepped(T, shock.pressureRatio / shock.densityRatio) },
      profiles: [setting.profile('Pressure through the shock', setting.span(y, onShock(0.75)), 'p')],
      async compare() {
        const pressure = await flow.read('p');
        const halfWay = (p * (1 + shock.pressureRatio)) / 2;
        const front = Array.from({ length: 13 }, (_, i) => setting.span(y, onShock(0.25 + i / 20))).flatMap((line) => {
          const samples = sampleLine(domain, pressure, line);
          const last = samples.findLastIndex(({ value }) => value > halfWay);
          const [below, above] = [samples[last], samples[last + 1]];
          if (!below || !above) return [];
          const share =
            below.share + ((above.share - below.share) * (below.value - halfWay)) / (below.value - above.value);
          const point = flatten(domain, between(line.start, line.end, share));
          return [[point[x], point[y]] as const];
        });
        const [behind] = await setting.valueAt('p', onShock(0.75, (slope + 2 * Math.tan(deflection)) / 3));
        const note = 'Oblique-shock relations';
        return {
          readouts: [
            mach,
            {
              label: 'Shock angle',
              value: Math.atan(slopeOf(front)) * DEGREES,
              unit: '°',
              reference: shock.angle * DEGREES,
              note,
            },
            { label: 'Pressure ratio', value: behind / p, reference: shock.pressureRatio, note },
          ],
          marks: [{ label: 'Theory', points: [onShock(0), onShock(0.85)] }],
        };
      },
    };
  },
};
