// laplacianFoam and scalarTransportFoam: one scalar, diffused and perhaps carried by a given flow.
import { type Field, fvc, fvm, hasFieldFile, type Region, readField, readFlux, type VolField } from '../fv';
import { dimViscosity } from '../tensor/dimensions';
import { Algorithm, NON_ORTHOGONAL } from './algorithm';
import type { SolverDefinition } from './definition';
import { DIFFUSIVITY, TEMPERATURE, TRANSPORT, VELOCITY } from './fields';

/** The scalar may have any units. */
function readScalar(region: Region): VolField {
  const { foamCase, start } = region;
  const stated = hasFieldFile(region, 'T') ? foamCase.field('T', start.name).dimensions() : TEMPERATURE.dimensions;
  return readField(region, { ...TEMPERATURE, dimensions: stated });
}

const readDiffusivity = (region: Region): Field =>
  region.positiveProperty(region.foamCase.dictionary('transportProperties'), 'DT', dimViscosity, false);

export const laplacianFoam: SolverDefinition = {
  keyword: 'laplacianFoam',
  help: 'Diffusion of a scalar, such as heat in a solid.',
  timing: 'transient',
  algorithm: { name: 'SIMPLE', parameters: [NON_ORTHOGONAL] },
  fields: [TEMPERATURE],
  solves: ['T'],
  divSchemes: {},
  properties: [{ file: TRANSPORT, parameters: [DIFFUSIVITY] }],

  create(region) {
    const [corrector] = new Algorithm(region, 'SIMPLE').correctors();
    const T = readScalar(region);
    const DT = readDiffusivity(region);
    return () => corrector.solveNonOrthogonal(() => fvm.ddt(T).sub(fvm.laplacian(DT, T)));
  },
};

export const scalarTransportFoam: SolverDefinition = {
  ...laplacianFoam,
  keyword: 'scalarTransportFoam',
  help: 'Convection and diffusion of a scalar in a given flow.',
  fields: [TEMPERATURE, VELOCITY],
  divSchemes: { 'div(phi,T)': 'Gauss limitedLinear 1' },

  create(region) {
    const [corrector] = new Algorithm(region, 'SIMPLE').correctors();
    const [T, U] = [readScalar(region), readField(region, VELOCITY)];
    const phi = readFlux(region, 'phi', () => region.Sf.dot(fvc.linearInterpolate(U)));
    const DT = readDiffusivity(region);
    // The flow is never solved for, so an edit to it cannot be taken up on the way.
    region.origins.push(...U.conditions.map(({ dictionary }) => `${dictionary}`));
    return () => corrector.solveNonOrthogonal(() => fvm.ddt(T).add(fvm.div(phi, T)).sub(fvm.laplacian(DT, T)).relax());
  },
};
