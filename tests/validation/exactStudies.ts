// Cases with an exact solution. These are quick, so `npm test` runs them too.
import { domainOf } from '../../src/post/domain';
import { sampleAt } from '../../src/post/sample';
import type { Simulation } from '../../src/simulation/types';
import { changed, chosen, finish } from '../testing/builtInRuns';
import { atMost, between, type Figure, order, type Studies, within } from './study';

async function valueAt(simulation: Simulation, field: string, x: number, y: number): Promise<number> {
  const { min, max } = domainOf(simulation).bounds;
  return sampleAt(domainOf(simulation), await simulation.read(field), [x, y, (min[2] + max[2]) / 2])?.[0] ?? Number.NaN;
}

/** The errors on meshes that are each twice as fine as the last: the finest's, and the order of each refinement. */
function convergence(name: string, errors: readonly number[], most: number, orders: [number, number]): Figure[] {
  return [
    atMost(`${name}, finest mesh`, errors[errors.length - 1], most),
    ...errors
      .slice(1)
      .map((error, i) => between(`${name}, order of refinement ${i + 1}`, order(errors[i], error), ...orders)),
  ];
}

export const EXACT_STUDIES: Studies = {
  async quenchedBar(files, run) {
    const errors = await run.series(
      'RMS error in T',
      [25, 50].map((cells) => changed(files, { 'blockMeshDict:cells': cells, 'controlDict:endTime': 20 })),
    );
    return convergence('RMS error (K)', errors, 0.6, [1.8, 2.2]);
  },

  async convectionDiffusion(files, run) {
    const errorsWith = (scheme: string): Promise<number[]> =>
      run.series(
        'Largest error in T',
        [160, 320].map((cells) =>
          changed(chosen(files, 'scheme', scheme), { 'blockMeshDict:cells': cells, 'controlDict:deltaT': 1 }),
        ),
      );
    return [
      ...convergence('Largest error, linear', await errorsWith('linear'), 1e-3, [1.8, 2.2]),
      ...convergence('Largest error, upwind', await errorsWith('upwind'), 0.02, [0.8, 1.2]),
    ];
  },

  async cylinder(files, run) {
    const wide = changed(files, { 'blockMeshDict:reach': 50, 'fvSolution:potentialFlow/nNonOrthogonalCorrectors': 12 });
    const meshes = [5, 10, 20].map((n) => changed(wide, { 'blockMeshDict:ring': n, 'blockMeshDict:outer': 2 * n }));
    const [corrected, uncorrected] = await run.series('RMS velocity error', [files, chosen(files, 'correctors', '0')]);
    return [
      ...convergence('RMS error in a wide box (%)', await run.series('RMS velocity error', meshes), 0.05, [1.7, 2.2]),
      atMost('RMS error as it opens, 3 correctors (%)', corrected, 7),
      between('RMS error as it opens, no correctors (%)', uncorrected, 2 * corrected, 25),
    ];
  },

  async hartmann(files, run) {
    // The profile develops within a few metres, so a shorter channel with the same cells serves.
    const short = changed(files, {
      'blockMeshDict:length': 6,
      'blockMeshDict:along': 30,
      'frothDict:references/exact/at': 3.5,
    });
    const errorsAt = (applied: number, endTime: number, meshes: [number, number][]): Promise<number[]> =>
      run.series(
        'Largest error of U(y)/U(0)',
        meshes.map(([across, deltaT]) =>
          changed(short, {
            'B:applied': applied,
            'blockMeshDict:across': across,
            'controlDict:deltaT': deltaT,
            'controlDict:endTime': endTime,
          }),
        ),
      );
    const weak = await errorsAt(1, 1, [
      [10, 0.01],
      [20, 0.01],
      [40, 0.004],
    ]);
    const strong = await errorsAt(20, 0.3, [
      [40, 0.004],
      [80, 0.002],
      [160, 0.0005],
    ]);
    return [
      ...convergence('Largest error at B = 1', weak, 2e-3, [1.7, 2.3]),
      ...convergence('Largest error at B = 20', strong, 0.01, [1.7, 2.3]),
    ];
  },

  decompressionTank: (files, run) =>
    run.open(changed(files, { 'controlDict:endTime': 3.5e-5 }), async (simulation) => {
      // The front passes a point of the pipe when the pressure there is half way down.
      const HALF = 5e6;
      const gauges = [0.141, 0.117].map((x) => ({ x, time: 0, p: 2 * HALF, passed: Number.NaN }));
      await finish(simulation, async () => {
        for (const gauge of gauges) {
          const [p, { time }] = [await valueAt(simulation, 'p', gauge.x, 0.055), simulation];
          if (p < HALF && Number.isNaN(gauge.passed))
            gauge.passed = time - ((time - gauge.time) * (HALF - p)) / (gauge.p - p);
          Object.assign(gauge, { p, time });
        }
      });
      const [first, second] = gauges;
      const speed = (first.x - second.x) / (second.passed - first.passed);
      return [within('Wave speed (m/s)', speed, 1 / Math.sqrt(4.54e-7), 0.01)];
    }),

  async shockTube(files, run) {
    // Sod's exact values between the fan and the contact, and between the contact and the shock.
    const plateaus = await run.toEnd(files, async (simulation) => [
      within('Pressure behind the shock (Pa)', await valueAt(simulation, 'p', 0.77, 0.05), 0.30313, 0.005),
      within('Speed behind the shock (m/s)', await valueAt(simulation, 'U', 0.77, 0.05), 0.92745, 0.005),
      within('Density left of the contact', await valueAt(simulation, 'rho', 0.59, 0.05), 0.42632, 0.005),
      within('Density right of the contact', await valueAt(simulation, 'rho', 0.77, 0.05), 0.26557, 0.005),
    ]);
    const [central, sonic] = await run.series('RMS pressure error', [files, chosen(files, 'solver', 'sonicFoam')]);
    return [
      ...plateaus,
      atMost('RMS pressure error, rhoCentralFoam (%)', central, 1),
      atMost('RMS pressure error, sonicFoam (%)', sonic, 2),
    ];
  },

  async supersonicWedge(files, run) {
    const shown = await run.readouts(changed(files, { 'controlDict:endTime': 1 }));
    return [
      between('Shock angle (degrees)', shown('Shock angle'), 36.945 - 1, 36.945 + 1),
      within('Pressure ratio', shown('Pressure ratio'), 2.4675, 0.01),
    ];
  },

  async pipe(files, run) {
    const shown = await run.readouts(files);
    const poiseuille = (8 * 1e-6 * 0.005) / 0.005 ** 2;
    return [
      atMost('Largest velocity error (%)', shown('Largest velocity error'), 1),
      within('Pressure drop per metre (m/s^2)', shown('Pressure drop per metre'), poiseuille, 0.01),
    ];
  },

  async taylorGreen(files, run) {
    const errorsAt = (nu: number): Promise<number[]> =>
      run.series(
        'RMS velocity error',
        ['16', '32', '64'].map((mesh) => changed(chosen(files, 'mesh', mesh), { 'transportProperties:nu': nu })),
      );
    return [
      ...convergence('RMS error at nu = 0.5 (%)', await errorsAt(0.5), 0.2, [1.8, 2.2]),
      // With little viscosity, errors that fall faster than the square still lead on these meshes.
      ...convergence('RMS error at nu = 0.05 (%)', await errorsAt(0.05), 0.05, [1.8, Infinity]),
    ];
  },

  plateHole: (files, run) =>
    run.toEnd(chosen(files, 'mesh', '4,608'), async (simulation) => {
      const [RADIUS, PULL] = [0.01, 5e7];
      const stressAt = async (radii: number): Promise<number> =>
        (await valueAt(simulation, 'sigma', 1e-9, RADIUS * radii)) / PULL;
      const misses: number[] = [];
      for (let radii = 1.05; radii < 5; radii += 0.05)
        misses.push(Math.abs((await stressAt(radii)) / (1 + 0.5 / radii ** 2 + 1.5 / radii ** 4) - 1));
      return [
        within('Stress concentration', await stressAt(1 + 1e-6), 3, 0.02),
        atMost('Largest difference from Kirsch’s curve (%)', 100 * Math.max(...misses), 2),
      ];
    }),
};
