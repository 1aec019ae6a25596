// Turns a sweep into its dispatches: the generated kernel, and a second that finishes its reductions.
import reduce from '../../../shaders/reduce.wgsl?raw';
import { domainSize, type Sweep } from '../../kernel/plan';
import type { Connectivity } from './connectivity';
import type { Dispatch } from './dispatch';
import { COMBINE_CODE, emitSweep, SWEEP_HEADER } from './emit';
import type { Memory } from './memory';

export class Sweeps {
  private readonly memory: Memory;
  private readonly connectivity: Connectivity;
  /** Where partial results wait between the two dispatches. All sweeps that fit share it. */
  private partials = { offset: 0, size: 0 };

  constructor(memory: Memory, connectivity: Connectivity) {
    this.memory = memory;
    this.connectivity = connectivity;
  }

  dispatchesOf(sweep: Sweep): Dispatch[] {
    const { memory, connectivity } = this;
    const { cellCount } = memory.topology;
    const { source, slots, reductions, visits } = emitSweep(sweep, (slot) => memory.address(slot).page);
    const groups = memory.device.groupsFor(visits.cells ? cellCount : 1);
    const size = groups * reductions.length;
    if (size > this.partials.size) this.partials = { offset: memory.addWork(2 * size), size: 2 * size };
    const header = { ...connectivity, cellCount, partials: this.partials.offset };
    const values = slots.reduce((sum, { domain }) => sum + domainSize(memory.topology, domain), 0);
    const main = {
      kernel: { source, entryPoint: 'sweep' },
      groups,
      parameters: [...SWEEP_HEADER.map((word) => header[word]), ...slots.map((slot) => memory.address(slot).offset)],
      bytes: 4 * (values + size + (visits.faces ? 2 * connectivity.entries : 0)),
    };
    if (reductions.length === 0) return [main];
    const parameters = reductions.flatMap(({ combine, slot }, k) => [
      header.partials + k * groups,
      groups,
      COMBINE_CODE[combine],
      memory.packed(slot),
    ]);
    const kernel = { source: reduce, entryPoint: 'finishReductions' };
    return [main, { kernel, groups: reductions.length, parameters, bytes: 4 * size }];
  }
}
