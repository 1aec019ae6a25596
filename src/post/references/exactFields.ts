import { fail } from '../../foam/problem';
import { vectorAt } from '../../mesh/vec3';
import { componentCount } from '../../tensor/types';
import type { Field, Flow } from '../flow';
import { referencesOf } from './references';

/** Reads `exact(name)`, or `error(name)`: the computed field less the exact one. */
export async function readExact(flow: Flow, expression: string): Promise<Field> {
  const [kind, name] = expression.split(/[()]/);
  const [exact] = (await referencesOf(flow)).flatMap(({ exact = {} }) =>
    Object.hasOwn(exact, name) ? exact[name] : [],
  );
  if (!exact)
    fail(`This case has no exact solution for ${name}.`, undefined, "Name one under 'references' in system/frothDict.");
  const field = await flow.read(name);
  const width = componentCount(field.type);
  const evaluate = (computed: Float64Array, places: Float64Array): Float64Array => {
    const values = new Float64Array(computed.length);
    for (let i = 0; i < values.length / width; i++) values.set(exact(vectorAt(places, i)), i * width);
    return kind === 'exact' ? values : values.map((value, i) => computed[i] - value);
  };
  const { cellCentres, faceCentres } = flow.geometry;
  const boundary = evaluate(field.boundary, faceCentres.subarray(3 * flow.mesh.neighbour.length));
  return { ...field, name: expression, internal: evaluate(field.internal, cellCentres), boundary };
}
