// Runs the coming time step without keeping its result, so as to look inside it. It is the solver's own trace.
import type { Observer } from '../../fv/region';
import { known, type Node } from '../../kernel/node';
import type { Domain, Slot } from '../../kernel/plan';
import type { Compiled } from '../engine';
import type { Model } from '../model';
import type { RunningCase } from '../simulation';

/** A node's value for an element of its domain, as the last run found it. */
export type Watched = (index: number) => number;

/** Asks for a node's values. They are those of this point in the step. */
export type Watch = (node: Node) => Watched;

export class Rehearsal<Seen> {
  readonly model: Model;
  /** What the observer kept. Its `Watched` values are filled in by each run. */
  readonly seen: Seen;
  private readonly simulation: RunningCase;
  private readonly engine: RunningCase['engine'];
  private readonly compiled: Promise<Compiled>;
  private readonly slots: Slot[] = [];
  private arrays: Float64Array[] = [];

  constructor(simulation: RunningCase, observe: (watch: Watch) => Partial<Observer> & { seen: Seen }) {
    this.simulation = simulation;
    this.engine = simulation.engine;
    this.model = simulation.model;
    const { region } = this.model;
    const watched = new Map<Node, Watched>();
    const counts: Record<Domain, number> = { uniform: 0, cell: 0, face: 0, boundary: 0 };
    const watch: Watch = (node) => {
      const [value, { domain }] = [known(node), node];
      if (value !== undefined) return () => value;
      if (!watched.has(node)) {
        const k = this.slots.push(region.program.output(`watched ${domain} ${counts[domain]++}`, domain, node)) - 1;
        watched.set(node, (index) => this.arrays[k][domain === 'uniform' ? 0 : index]);
      }
      return watched.get(node) as Watched;
    };
    const { seen, equation = () => {}, stage = () => {} } = observe(watch);
    this.seen = seen;
    region.observer = { equation, stage };
    try {
      this.compiled = this.engine.compile(this.model.traceStep(undefined, false));
    } finally {
      region.observer = undefined;
    }
  }

  /** Whether the simulation still runs the case and the backend that this was made for. */
  get isCurrent(): boolean {
    return this.simulation.engine === this.engine && this.simulation.model === this.model;
  }

  async run(): Promise<Seen> {
    this.simulation.aim();
    await (await this.compiled).run();
    this.arrays = await this.engine.backend.read(this.slots);
    return this.seen;
  }

  async dispose(): Promise<void> {
    const compiled = await this.compiled.catch(() => undefined);
    if (this.simulation.engine === this.engine) compiled?.dispose();
  }
}
