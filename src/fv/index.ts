// What a solver is written with.
export { Field } from './field';
export * as fvc from './fvc';
export * as fvm from './fvm';
export { Matrix } from './matrix/matrix';
export { solve } from './matrix/solve';
export { derivedField, type FieldSpec, hasFieldFile, readField, readFlux } from './readField';
export { Region } from './region';
export { StoredField } from './storedField';
export { VolField } from './volField';
