import { norm } from '../../mesh/vec3';
import { faceValue, meanOver, wallDistance } from '../patches';
import type { Readout } from '../plot';
import type { Exact, Published } from '../profile';
import { sampleAt } from '../sample';
import { boxSize } from '../space';
import { parameter, type ReferenceType, tabulated } from './reference';

const GHIA = 'Ghia, Ghia and Shin (1982)';
const GHIA_Y = [
  0.0547, 0.0625, 0.0703, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531, 0.9609, 0.9688, 0.9766,
];
const GHIA_X = [
  0.0625, 0.0703, 0.0781, 0.0938, 0.1563, 0.2266, 0.2344, 0.5, 0.8047, 0.8594, 0.9063, 0.9453, 0.9531, 0.9609, 0.9688,
];
/** By Reynolds number: u at each y on x = 0.5, and v at each x on y = 0.5. */
const GHIA_TABLES = new Map([
  [
    100,
    {
      u: [
        -0.03717, -0.04192, -0.04775, -0.06434, -0.1015, -0.15662, -0.2109, -0.20581, -0.13641, 0.00332, 0.23151,
        0.68717, 0.73722, 0.78871, 0.84123,
      ],
      v: [
        0.09233, 0.10091, 0.1089, 0.12317, 0.16077, 0.17507, 0.17527, 0.05454, -0.24533, -0.22445, -0.16914, -0.10313,
        -0.08864, -0.07391, -0.05906,
      ],
    },
  ],
  [
    1000,
    {
      u: [
        -0.18109, -0.20196, -0.2222, -0.2973, -0.38289, -0.27805, -0.10648, -0.0608, 0.05702, 0.18719, 0.33304, 0.46604,
        0.51117, 0.57492, 0.65928,
      ],
      v: [
        0.27485, 0.29012, 0.30353, 0.32627, 0.37095, 0.33075, 0.32235, 0.02526, -0.31966, -0.42665, -0.5155, -0.39188,
        -0.33714, -0.27669, -0.21388,
      ],
    },
  ],
]);

export const ghia: ReferenceType = {
  keyword: 'ghia',
  help: `The centrelines of a square lid-driven cavity, with the values of ${GHIA} at Re 100 and 1000.`,
  parameters: [parameter('lid', 'word', 'The moving patch, at the top.', 'lid')],
  async make(setting) {
    const { x, y, domain, flow } = setting;
    const [{ min }, size] = [domain.bounds, boxSize(domain.bounds)];
    const lid = (await setting.mean('U', setting.faces('lid', 'lid')))[x];
    const reynolds = (Math.abs(lid) * size[x]) / setting.property('nu');
    const isSquare = domain.plane && Math.abs(size[y] / size[x] - 1) < 1e-3;
    const table = isSquare ? tabulated(GHIA_TABLES, reynolds) : undefined;
    // A lid that moves leftwards gives the mirror image.
    const place = (s: number, t: number) =>
      setting.point(min[x] + size[x] * (lid < 0 ? 1 - s : s), min[y] + size[y] * t);
    const published: Published[] = table
      ? [
          { component: 'xyz'[x], points: GHIA_Y.map((t) => place(0.5, t)), values: table.u.map((u) => u * lid) },
          {
            component: 'xyz'[y],
            points: GHIA_X.map((s) => place(s, 0.5)),
            values: table.v.map((v) => v * Math.abs(lid)),
          },
        ].map((data) => ({ ...data, field: 'U', source: 'Ghia et al.' }))
      : [];
    return {
      published,
      profiles: [
        setting.profile('Vertical centreline', setting.span(y)),
        { ...setting.profile('Horizontal centreline', setting.span(x)), component: 'xyz'[y] },
      ],
      async compare() {
        const U = await flow.read('U');
        const misses = published.flatMap(({ points, values }, line) =>
          points.map((point, i) => Math.abs((sampleAt(domain, U, point)?.[line ? y : x] ?? NaN) - values[i])),
        );
        const note = table ? undefined : 'Ghia’s values are for a square, in 2D, at Re 100 and 1000';
        const readouts: Readout[] = [{ label: 'Reynolds number', value: reynolds, note }];
        if (table)
          readouts.push({
            label: 'Largest difference over lid speed',
            value: Math.max(...misses) / Math.abs(lid),
            note: `From ${GHIA}`,
          });
        return { readouts };
      },
    };
  },
};

/** The mean Nusselt number by Rayleigh number, at Pr 0.71. */
const DE_VAHL_DAVIS = new Map([
  [1e3, 1.118],
  [1e4, 2.243],
  [1e5, 4.519],
  [1e6, 8.8],
]);

export const heatedCavity: ReferenceType = {
  keyword: 'heatedCavity',
  help: 'The Nusselt number of a square heated from the side, beside de Vahl Davis (1983).',
  parameters: [parameter('hot', 'word', 'The hot wall.', 'hot'), parameter('cold', 'word', 'The cold wall.', 'cold')],
  make: async (setting) => ({
    profiles: [setting.profile('Temperature at mid-height', setting.span(setting.x), 'T')],
    async compare() {
      const { domain, flow } = setting;
      const [hot, cold] = [setting.faces('hot', 'hot'), setting.faces('cold', 'cold')];
      const T = await flow.read('T');
      const difference = (await setting.mean('T', hot))[0] - (await setting.mean('T', cold))[0];
      const size = boxSize(domain.bounds);
      const [width, prandtl] = [size[setting.x], setting.property('Pr')];
      const gravity = norm(setting.foamCase.dictionary('constant/g').vector('value'));
      const rayleigh =
        (gravity * setting.property('beta') * Math.abs(difference) * width ** 3 * prandtl) /
        setting.property('nu') ** 2;
      const slope = meanOver(
        domain,
        hot,
        (face) => (faceValue(domain, T, face) - T.internal[flow.mesh.owner[face]]) / wallDistance(domain, face),
      );
      const isStandard = Math.abs(prandtl - 0.71) < 0.005 && Math.abs(size[setting.y] / width - 1) < 1e-3;
      const reference = isStandard ? tabulated(DE_VAHL_DAVIS, rayleigh) : undefined;
      const note = reference
        ? 'de Vahl Davis (1983)'
        : 'Published for a square at Pr 0.71 and Ra 1e3, 1e4, 1e5 and 1e6';
      return {
        readouts: [
          { label: 'Rayleigh number', value: rayleigh },
          { label: 'Nusselt number', value: (slope * width) / difference, reference, note },
        ],
      };
    },
  }),
};

export const taylorGreen: ReferenceType = {
  keyword: 'taylorGreen',
  help: 'The decaying vortex that starts as U = A (sin kx cos ky, -cos kx sin ky).',
  parameters: [parameter('amplitude', 'scalar', 'A.', '1'), parameter('wavenumber', 'scalar', 'k.', '1')],
  async make(setting) {
    const { x, y, flow, entries, domain } = setting;
    const k = entries.scalar('wavenumber', 1);
    const speed = entries.scalar('amplitude', 1) * Math.exp(-2 * setting.property('nu') * k * k * flow.time);
    const U: Exact = (p) =>
      setting.vector(speed * Math.sin(k * p[x]) * Math.cos(k * p[y]), -speed * Math.cos(k * p[x]) * Math.sin(k * p[y]));
    return {
      exact: { U },
      profiles: [
        setting.profile(
          'Velocity through the vortices',
          setting.span(y, setting.point(Math.PI / (2 * k), domain.bounds.min[y])),
        ),
      ],
      async compare() {
        const { rms } = setting.errors(await flow.read('U'), U);
        return {
          readouts: [
            {
              label: 'RMS velocity error',
              value: (100 * rms) / Math.abs(speed),
              unit: '%',
              note: 'As a share of the present peak speed',
            },
          ],
        };
      },
    };
  },
};
