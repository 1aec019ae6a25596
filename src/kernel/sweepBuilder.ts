// Collects the instructions of one sweep.
import type { Block, Combine, Domain, Gather, Instruction, Register, Slot, Sweep } from './plan';

type Draft = { -readonly [Key in keyof Block]: Block[Key][number][] };
type WithoutResult<T> = T extends unknown ? Omit<T, 'result'> : never;

const draft = (): Draft => ({ instructions: [], stores: [], reductions: [] });

export class SweepBuilder {
  /** Its place among the operations of the plan. */
  readonly time: number;
  readonly sweep: Sweep;
  private readonly blocks = { uniform: draft(), cell: draft(), face: draft(), boundary: draft() };
  private readonly gathers: Gather[] = [];
  private registers = 0;

  constructor(label: string, time: number) {
    this.time = time;
    this.sweep = { kind: 'sweep', label, ...this.blocks, gathers: this.gathers };
  }

  instruction(domain: Domain, instruction: WithoutResult<Instruction>): Register {
    this.blocks[domain].instructions.push({ ...instruction, result: this.registers });
    return this.registers++;
  }

  gather(gather: WithoutResult<Gather>): Register {
    this.gathers.push({ ...gather, result: this.registers });
    return this.registers++;
  }

  store(slot: Slot, value: Register): void {
    this.blocks[slot.domain].stores.push({ slot, value });
  }

  reduce(over: Domain, combine: Combine, slot: Slot, value: Register): void {
    this.blocks[over].reductions.push({ slot, value, combine });
  }
}
