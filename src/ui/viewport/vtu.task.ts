import { transfer } from 'comlink';
import { domainOf } from '../../post/domain';
import type { Field } from '../../post/flow';
import { formatVtu } from '../../post/vtu';
import type { TaskContext } from '../../simulation/worker/protocol';

/** The present state as a VTU file, or else the timeline's state at `time`, if that is still stored. */
export async function vtuAt(
  { simulation, checkpoints }: TaskContext,
  time?: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const stored = checkpoints.find((checkpoint) => checkpoint.time === time);
  if (time !== undefined && !stored) return undefined;
  const present = stored && (await simulation.checkpoint());
  try {
    if (stored) await simulation.restore(stored);
    const fields: Field[] = [];
    for (const { name, location } of simulation.fields)
      if (location === 'cell') fields.push(await simulation.read(name));
    const file = formatVtu(domainOf(simulation), fields, simulation.time);
    return transfer(file, [file.buffer]);
  } finally {
    if (present) await simulation.restore(present);
  }
}
