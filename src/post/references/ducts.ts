import { between, vectorAt } from '../../mesh/vec3';
import { scalarOf } from '../flow';
import type { Readout } from '../plot';
import type { Exact } from '../profile';
import { boxSize, withComponent } from '../space';
import { convectionDiffusionProfile, couetteProfile, hartmannProfile } from './exactSolutions';
import { parameter, type ReferenceType, type Setting } from './reference';

const AT = parameter('at', 'scalar', 'How far along x the profile is taken.', 'the middle');

/** The largest difference in the velocity along the duct, over the cells of a section. */
async function profileError(setting: Setting, exact: Exact, cells: readonly number[]): Promise<number> {
  const along = scalarOf(await setting.flow.read('U'), 'xyz'[setting.x]);
  return setting.errors(along, (point) => [exact(point)[setting.x]], cells).largest;
}

export const hartmann: ReferenceType = {
  keyword: 'hartmann',
  help: 'Developed flow between plates across a magnetic field, at the computed flow rate.',
  parameters: [AT],
  async make(setting) {
    const { y, flow } = setting;
    const line = setting.section();
    const half = (line.end[y] - line.start[y]) / 2;
    const B = Math.abs((await setting.valueAt('B', line.start))[y]);
    const M = B * half * Math.sqrt(setting.property('sigma') / (setting.property('rho') * setting.property('nu')));
    const { cells, speed } = await setting.bulk(line);
    const shape = (height: number): number => hartmannProfile((height - line.start[y]) / half - 1, M);
    return {
      exact: { U: (point) => setting.vector(speed * shape(point[y]), 0) },
      profiles: [setting.profile('Velocity across the channel', line)],
      async compare() {
        const { internal } = await flow.read('U');
        const centre = (await setting.valueAt('U', between(line.start, line.end, 0.5)))[setting.x];
        const misses = cells.map((cell) =>
          Math.abs(
            internal[3 * cell + setting.x] / centre -
              shape(vectorAt(flow.geometry.cellCentres, cell)[y]) / hartmannProfile(0, M),
          ),
        );
        return {
          readouts: [
            { label: 'Hartmann number', value: M },
            {
              label: 'Centre speed',
              value: centre,
              unit: 'm/s',
              reference: speed * hartmannProfile(0, M),
              note: 'Against the exact solution',
            },
            { label: 'Largest error of U(y)/U(0)', value: Math.max(...misses) },
          ],
        };
      },
    };
  },
};

export const poiseuille: ReferenceType = {
  keyword: 'poiseuille',
  help: 'Developed laminar flow, at the computed flow rate: in a pipe if the mesh is a wedge, else between plates.',
  parameters: [AT],
  async make(setting) {
    const { x, y, flow, domain } = setting;
    const hasType = (type: string): boolean => flow.mesh.patches.some((patch) => patch.type === type);
    const isPipe = hasType('wedge');
    const line = setting.section();
    const width = line.end[y] - line.start[y];
    const { cells, speed } = await setting.bulk(line);
    const peak = (isPipe ? 2 : 1.5) * speed;
    const U: Exact = (point) => {
      const share = (point[y] - line.start[y]) / width;
      return setting.vector(peak * (1 - (isPipe ? share : 2 * share - 1) ** 2), 0);
    };
    const pressureGradient = async (): Promise<Readout> => {
      const middle = between(line.start, line.end, 0.5);
      const reach = Math.min(
        boxSize(domain.bounds)[x] / 10,
        domain.bounds.max[x] - middle[x],
        middle[x] - domain.bounds.min[x],
      );
      const pressure = async (side: number): Promise<number> =>
        (await setting.valueAt('p', withComponent(middle, x, middle[x] + side * reach)))[0];
      const value = ((await pressure(-1)) - (await pressure(1))) / (2 * reach);
      const reference = ((isPipe ? 8 : 12) * setting.property('nu') * speed) / width ** 2;
      return { label: 'Pressure drop per metre', value, unit: 'm/s^2', reference, note: 'Against the exact solution' };
    };
    return {
      exact: { U },
      profiles: [setting.profile(isPipe ? 'Velocity along a radius' : 'Velocity across the channel', line)],
      compare: async () => ({
        readouts: [
          {
            label: 'Largest velocity error',
            value: (100 * (await profileError(setting, U, cells))) / Math.abs(peak),
            unit: '%',
            note: 'The error is a share of the peak speed',
          },
          // A periodic duct is driven by a source, and its pressure does not fall.
          ...(hasType('cyclic') ? [] : [await pressureGradient()]),
        ],
      }),
    };
  },
};

export const couette: ReferenceType = {
  keyword: 'couette',
  help: 'Flow between sliding plates.',
  parameters: [
    AT,
    parameter('fromRest', 'flag', 'Follows the start from rest, instead of giving the steady line.', 'off'),
  ],
  async make(setting) {
    const { x, y, flow } = setting;
    const line = setting.section();
    const width = line.end[y] - line.start[y];
    const [lower, upper] = [(await setting.valueAt('U', line.start))[x], (await setting.valueAt('U', line.end))[x]];
    const tau = setting.entries.flag('fromRest', false) ? (setting.property('nu') * flow.time) / width ** 2 : Infinity;
    const U: Exact = (point) => {
      const eta = (point[y] - line.start[y]) / width;
      return setting.vector(upper * couetteProfile(eta, tau) + lower * couetteProfile(1 - eta, tau), 0);
    };
    return {
      exact: { U },
      profiles: [setting.profile('Velocity between the plates', line)],
      async compare() {
        const value = await profileError(setting, U, (await setting.bulk(line)).cells);
        return { readouts: [{ label: 'Largest velocity error', value, unit: 'm/s' }] };
      },
    };
  },
};

export const convectionDiffusion: ReferenceType = {
  keyword: 'convectionDiffusion',
  help: 'Steady convection and diffusion along x, between the values at the two ends.',
  parameters: [
    parameter('field', 'word', 'The scalar.', 'T'),
    parameter('diffusivity', 'word', 'Its name in transportProperties.', 'DT'),
  ],
  async make(setting) {
    const { x, flow, entries } = setting;
    const field = entries.word('field', 'T');
    const line = setting.span(x);
    const span = line.end[x] - line.start[x];
    const [[first], [last]] = [await setting.valueAt(field, line.start), await setting.valueAt(field, line.end)];
    const peclet = ((await setting.bulk(line)).speed * span) / setting.property(entries.word('diffusivity', 'DT'));
    const exact: Exact = (point) => [
      first + (last - first) * convectionDiffusionProfile((point[x] - line.start[x]) / span, peclet),
    ];
    return {
      exact: { [field]: exact },
      profiles: [setting.profile(`${field} along the duct`, line, field)],
      compare: async () => ({
        readouts: [
          { label: 'Peclet number', value: peclet },
          { label: `Largest error in ${field}`, value: setting.errors(await flow.read(field), exact).largest },
        ],
      }),
    };
  },
};
