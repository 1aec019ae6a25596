import type { Dictionary } from '../../foam/dictionary';
import { fail } from '../../foam/problem';
import { cross, dot, times, unit, type Vec3 } from '../../mesh/vec3';
import type { Flow } from '../flow';
import { type Load, Stresses, totalOf } from '../forces';
import { facesOfAll, patchesNamed } from '../patches';
import { bracketed, type FunctionType, type Table } from './functionType';

/** Gives the force in newtons and its moment. A kinematic pressure is multiplied by `rhoInf`. */
function loadsOf(
  entries: Dictionary,
  flow: Flow,
): { centre: Vec3; read(flow: Flow): Promise<{ force: Load; moment: Load }> } {
  const { source } = entries.get(['patches', 'patch']);
  if (!Stresses.canRead(flow)) fail(`'${entries.name}' needs the fields U and p.`, entries.source);
  const faces = facesOfAll(
    entries.words(['patches', 'patch']).flatMap((name) => patchesNamed(flow.mesh, name, source)),
  );
  const centre = entries.vector(['CofR', 'origin'], [0, 0, 0]);
  const [rhoInf, pRef] = [entries.scalar('rhoInf', 1), entries.scalar('pRef', 0)];
  return {
    centre,
    async read(now) {
      const stresses = await Stresses.read(now);
      const density = stresses.isKinematic ? rhoInf : 1;
      const { force, moment } = stresses.loads(faces, centre, pRef / density);
      const scaled = ({ pressure, viscous }: Load): Load => ({
        pressure: times(pressure, density),
        viscous: times(viscous, density),
      });
      return { force: scaled(force), moment: scaled(moment) };
    },
  };
}

const COLUMNS = ['total', 'pressure', 'viscous'].map((part) => `(${part}_x ${part}_y ${part}_z)`);

export const forces: FunctionType = {
  keyword: 'forces',
  aliases: ['forcesIncompressible', 'forcesCompressible'],
  help: 'The force and the moment on patches, through time.',
  make(entries, flow) {
    const { centre, read } = loadsOf(entries, flow);
    return {
      async measure(now) {
        const { force, moment } = await read(now);
        const [Fx, Fy, Fz] = totalOf(force);
        const table = (title: string, load: Load, format: (value: number) => string): Table => ({
          file: `${title.toLowerCase()}.dat`,
          heading: [`# ${title}`, `# CofR : ${bracketed(centre, format)}`, '#', ['# Time', ...COLUMNS].join('\t')],
          lines: [
            [[now.time], totalOf(load), load.pressure, load.viscous].map((part) => bracketed(part, format)).join('\t'),
          ],
        });
        return {
          traces: [{ name: { label: 'Force', unit: 'N' }, values: { Fx, Fy, Fz } }],
          tables: (format) => [table('Force', force, format), table('Moment', moment, format)],
        };
      },
    };
  },
};

export const forceCoeffs: FunctionType = {
  keyword: 'forceCoeffs',
  aliases: ['forceCoeffsIncompressible', 'forceCoeffsCompressible'],
  help: 'The coefficients of drag, side force, lift and their moments, through time.',
  make(entries, flow) {
    const { centre, read } = loadsOf(entries, flow);
    const [dragDir, liftDir] = ['dragDir', 'liftDir'].map((key) => unit(entries.vector(key)));
    // As in openfoam.com's releases, the pitch axis completes drag and lift, whatever `pitchAxis` says.
    const sideDir = cross(liftDir, dragDir);
    const [magUInf, lRef, Aref] = ['magUInf', 'lRef', 'Aref'].map((key) => {
      const value = entries.scalar(key);
      return value > 0 ? value : fail(`'${key}' must be greater than 0.`, entries.get(key).source);
    });
    const dynamicForce = 0.5 * entries.scalar('rhoInf', 1) * magUInf ** 2 * Aref;
    const facts = { dragDir, sideDir, liftDir, magUInf: [magUInf], lRef: [lRef], Aref: [Aref], CofR: centre };
    return {
      async measure(now) {
        const { force, moment } = await read(now);
        const along = (load: Load, size: number): number[] =>
          [dragDir, sideDir, liftDir].map((axis) => dot(totalOf(load), axis) / size);
        const [[Cd, Cs, Cl], [CmRoll, CmPitch, CmYaw]] = [
          along(force, dynamicForce),
          along(moment, dynamicForce * lRef),
        ];
        const axles = (name: string, whole: number, turning: number): Record<string, number> => ({
          [`${name}(f)`]: whole / 2 + turning,
          [`${name}(r)`]: whole / 2 - turning,
        });
        const row = {
          Cd,
          Cs,
          Cl,
          CmRoll,
          CmPitch,
          CmYaw,
          ...axles('Cd', Cd, CmRoll),
          ...axles('Cs', Cs, CmYaw),
          ...axles('Cl', Cl, CmPitch),
        };
        return {
          traces: [{ name: { label: 'Coefficient', unit: '' }, values: { Cd, Cl, CmPitch } }],
          tables: (format) => [
            {
              file: 'coefficient.dat',
              heading: [
                '# Force coefficients',
                ...Object.entries(facts).map(([name, value]) => `# ${name} : ${bracketed(value, format)}`),
                '#',
                ['# Time', ...Object.keys(row)].join('\t'),
              ],
              lines: [[now.time, ...Object.values(row)].map((value) => format(value)).join('\t')],
            },
          ],
        };
      },
    };
  },
};
