import type { FieldValues, Simulation } from '../types';

/** The flow as it was before a remesh, in case the user wants it carried over. */
export interface FormerFlow extends Pick<Simulation, 'mesh' | 'geometry'> {
  readonly fields: readonly FieldValues[];
  readonly steps: number;
}

export async function captureFlow(simulation: Simulation, steps: number): Promise<FormerFlow> {
  const fields: FieldValues[] = [];
  for (const { name, location } of simulation.fields) if (location === 'cell') fields.push(await simulation.read(name));
  return { mesh: simulation.mesh, geometry: simulation.geometry, fields, steps };
}

export function hasOtherMesh({ mesh: { points } }: FormerFlow, { mesh }: Simulation): boolean {
  return points.length !== mesh.points.length || points.some((value, index) => value !== mesh.points[index]);
}
