// Cases with published figures, and those that take long to settle.
import { boundsOf } from '../../src/mesh/vec3';
import { viewOfCase } from '../../src/post/caseView';
import { domainOf } from '../../src/post/domain';
import { flowPicture } from '../../src/post/picture';
import { traceStreamline } from '../../src/post/streamline';
import { VectorField } from '../../src/post/vectorField';
import type { Simulation } from '../../src/simulation/types';
import { changed, chosen, finish } from '../testing/builtInRuns';
import { atMost, between, type Studies, type Study, within } from './study';

const ghia: Study = async (files, run) => [
  atMost(
    'Largest difference from Ghia, over the lid speed',
    (await run.readouts(files))('Largest difference over lid speed'),
    0.02,
  ),
];

async function rmsSpeed(simulation: Simulation): Promise<number> {
  const { internal } = await simulation.read('U');
  return Math.sqrt(internal.reduce((sum, value) => sum + value * value, 0) / simulation.mesh.cellCount);
}

export const BENCHMARK_STUDIES: Studies = {
  cavity: ghia,
  cavityRe1000: ghia,

  async steadyWake(files, run) {
    const shown = await run.readouts(files);
    return [
      within('Drag coefficient', shown('Drag coefficient'), 5.5795, 0.01),
      within('Lift coefficient', shown('Lift coefficient'), 0.0106, 0.1),
      within('Pressure difference (m^2/s^2)', shown('Pressure difference'), 0.1175, 0.02),
    ];
  },

  async vortexStreet(files, run) {
    const shown = await run.readouts(changed(chosen(files, 'mesh', 'Fine'), { 'controlDict:endTime': 3 }));
    return [
      between('Strouhal number', shown('Strouhal number'), 0.295, 0.305),
      within('Greatest drag coefficient', shown('Greatest drag coefficient'), 3.23, 0.01),
      within('Greatest lift coefficient', shown('Greatest lift coefficient'), 0.99, 0.05),
    ];
  },

  async heatedCavity(files, run) {
    const published = Object.entries({ '1e3': 1.118, '1e4': 2.243, '1e5': 4.519, '1e6': 8.8 });
    const runs = published.map(([Ra]) => changed(files, { 'transportProperties:Ra': Ra, 'blockMeshDict:cells': 64 }));
    const found = await run.series('Nusselt number', runs);
    return published.map(([Ra, nusselt], i) => within(`Nusselt number at Ra ${Ra}`, found[i], nusselt, 0.01));
  },

  async convectionCells(files, run) {
    // Small rolls grow or die at a rate that passes through zero at the onset.
    const growthAt = (Ra: number): Promise<number> =>
      run.open(changed(files, { 'transportProperties:Ra': Ra, 'controlDict:endTime': 12 }), async (simulation) => {
        while (simulation.time < 8) await simulation.step();
        const [start, before] = [simulation.time, await rmsSpeed(simulation)];
        await finish(simulation);
        return Math.log((await rmsSpeed(simulation)) / before) / (simulation.time - start);
      });
    const [low, high] = [await growthAt(1650), await growthAt(1750)];
    return [within('Rayleigh number at the onset', 1650 + (100 * low) / (low - high), 1708, 0.02)];
  },

  async pitzDaily(files, run) {
    const [simple, simplec] = await run.series('Reattachment length', [files, chosen(files, 'algorithm', 'SIMPLEC')]);
    return [
      within('Reattachment by SIMPLE (step heights)', simple, 7, 0.05),
      within('Reattachment by SIMPLEC (step heights)', simplec, simple, 0.01),
    ];
  },

  async turbulentChannel(files, run) {
    return [
      atMost(
        'Largest difference from the log law, over the mean speed',
        (await run.readouts(files))('Largest error in U'),
        0.05,
      ),
    ];
  },

  async powerLawChannel(files, run) {
    const indices = [0.5, 1.5];
    const runs = indices.map((n) =>
      changed(files, { 'transportProperties:powerLawCoeffs/n': n, 'controlDict:endTime': 4 }),
    );
    const errors = await run.series('Largest error in U', runs);
    return indices.map((n, i) => atMost(`Largest velocity error at n = ${n} (%)`, (100 * errors[i] * (n + 1)) / n, 1));
  },

  cavity3D: (files, run) =>
    run.toEnd(changed(files, { 'controlDict:endTime': 10 }), async (simulation) => {
      const field = new VectorField(domainOf(simulation), await simulation.read('U'));
      const depthsFrom = (z: number): [number, number] => {
        const seed = field.find([0.62, 0.66, z]);
        const places = seed ? traceStreamline(field, seed, { step: 0.01, reach: 3, closing: 0 }).places : [];
        const { min, max } = boundsOf(places.flatMap(({ point }) => point));
        return [min[2], max[2]];
      };
      const [near, far] = [depthsFrom(0.15), depthsFrom(0.85)];
      const { view } = viewOfCase(files);
      const { shape, shades = [] } = await flowPicture(simulation, { settings: view });
      const cutAcross = (axis: number, at: number): boolean =>
        shape?.positions.some((value, i) => i % 3 === axis && Math.abs(value - at) < 1e-3) ?? false;
      return [
        between('Slices drawn', view.slices.filter(({ axis, at }) => cutAcross(axis, at)).length, 2, 2),
        between('Share of the colours that they span', Math.max(...shades) - Math.min(...shades), 0.9, 2),
        between('Travel of a streamline along the core (m)', near[1] - near[0], 0.1, 0.5),
        atMost('Its distance from its mirror image (m)', Math.abs(near[1] - (1 - far[0])), 0.005),
      ];
    }),
};
