import { vectorAt } from '../../mesh/vec3';
import { domainOf, flatten } from '../../post/domain';
import { interpolatorOf } from '../../post/interpolator';
import { locate } from '../../post/locate';
import { sameDimensions } from '../../tensor/dimensions';
import { componentCount } from '../../tensor/types';
import type { TaskContext } from './protocol';

/** Interpolates the flow from before a remesh onto the new mesh. Cells outside the old mesh keep their values. */
export async function carryFlow({ simulation, takeFormerFlow, changed }: TaskContext): Promise<void> {
  const former = takeFormerFlow();
  if (!former) return;
  const domain = domainOf(former);
  const interpolator = interpolatorOf(domain);
  const { cellCentres, cellVolumes } = simulation.geometry;
  const hosts = Int32Array.from(cellVolumes, (_, cell) => locate(domain, vectorAt(cellCentres, cell)));
  for (const field of former.fields) {
    const present = simulation.fields.find(({ name }) => name === field.name);
    if (present?.type !== field.type || !sameDimensions(present.dimensions, field.dimensions)) continue;
    const { internal } = await simulation.read(field.name);
    const width = componentCount(field.type);
    hosts.forEach((host, cell) => {
      if (host >= 0)
        internal.set(interpolator.at(field, host, flatten(domain, vectorAt(cellCentres, cell))), cell * width);
    });
    await simulation.write(field.name, internal);
  }
  changed();
}
