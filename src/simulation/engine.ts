// A model on a backend: uploads its inputs, compiles its plans, and moves its state in and out.
import type { Backend, SolveReport } from '../backend/backend';
import { evaluateExpression } from '../equation/engine';
import { CaseError, fail } from '../foam/problem';
import { type Field, VolField } from '../fv';
import { domainSize, type Operation, type Slot } from '../kernel/plan';
import { inFileOrder } from './fileOrder';
import type { Model, Trace } from './model';
import type { FieldValues } from './types';

export interface Outcome {
  readonly solves: readonly SolveReport[];
  readonly values: ReadonlyMap<string, number>;
  /** The state that the plan left, if that was asked for. */
  readonly saved?: Map<string, Float64Array>;
}

export interface Compiled {
  /** Throws a `CaseError` if one of the plan's checks fails. */
  run(save?: boolean): Promise<Outcome>;
  dispose(): void;
}

/** A field that is worked out on request. */
interface Display {
  readonly model: Model;
  readonly trace: Trace;
  readonly field: Field;
  readonly compiled: Compiled;
  readonly slots: readonly Slot[];
}

const MOST_DISPLAYS = 24;

function slotsRead(operations: readonly Operation[]): Slot[] {
  return operations.flatMap((operation): Slot[] => {
    if (operation.kind === 'repeat') return slotsRead(operation.body);
    if (operation.kind === 'solve')
      return [
        operation.upper,
        operation.lower,
        ...operation.components.flatMap(({ diagonal, rowSum, residual, norm }) => [diagonal, rowSum, residual, norm]),
      ];
    const { uniform, cell, face, boundary } = operation;
    return [uniform, cell, face, boundary].flatMap(({ instructions }) =>
      instructions.flatMap((line) => (line.op === 'load' ? line.slot : [])),
    );
  });
}

const haveSamePlan = (a: Trace, b: Trace): boolean => JSON.stringify(a.plan) === JSON.stringify(b.plan);

export class Engine {
  readonly backend: Backend;
  model: Model;
  private stepper?: Compiled;
  private readonly uploaded = new Set<string>();
  private readonly displays = new Map<string, Display>();
  private readonly refreshers = new Map<string, Compiled>();

  constructor(model: Model, backend: Backend) {
    this.model = model;
    this.backend = backend;
  }

  /** Gives the backend those inputs of a plan that it lacks. */
  private upload({ plan }: Trace): void {
    const { program, mesh } = this.model.region;
    for (const { key } of slotsRead(plan.operations)) {
      const input = program.inputs.get(key);
      if (!input || this.uploaded.has(key)) continue;
      this.backend.write(input.slot, input.values());
      this.uploaded.add(key);
    }
    mesh.host.release();
  }

  async compile(trace: Trace): Promise<Compiled> {
    this.upload(trace);
    const executable = await this.backend.compile(trace.plan);
    return {
      run: async (save = false) => {
        const { region } = this.model;
        for (const { slot, values } of region.time.inputs.values()) this.backend.write(slot, values());
        const { solves, monitors, arrays } = await executable.run(save ? this.stateSlots : []);
        const failed = trace.checks.filter((_, k) => monitors[trace.names.length + k] > 0);
        if (failed.length > 0) throw new CaseError(failed);
        const values = new Map(trace.names.map((name, k) => [name, monitors[k]]));
        return { solves, values, saved: save ? await this.save(arrays) : undefined };
      },
      dispose: () => executable.dispose(),
    };
  }

  async runOnce(trace: Trace): Promise<Outcome> {
    const compiled = await this.compile(trace);
    try {
      return await compiled.run();
    } finally {
      compiled.dispose();
    }
  }

  /** Puts the case's starting state in place. */
  async start(): Promise<Outcome> {
    for (const { slot, initial } of this.model.region.program.variables.values()) {
      const values = initial?.();
      if (values?.length) this.backend.write(slot, values);
    }
    return this.runOnce(this.model.setup);
  }

  async prepare(): Promise<Compiled> {
    this.stepper ??= await this.compile(this.model.step);
    return this.stepper;
  }

  async step(save = false): Promise<Outcome> {
    return (await this.prepare()).run(save);
  }

  /** Carries the state on under another model of the same mesh. If only inputs differ, nothing is compiled. */
  async replace(model: Model): Promise<void> {
    const before = this.model;
    const isSamePlan = haveSamePlan(model.step, before.step);
    model.region.time.now = before.region.time.now;
    this.model = model;
    for (const key of this.uploaded) if (!key.startsWith('mesh ')) this.uploaded.delete(key);
    for (const [key, { slot }] of model.region.program.variables)
      if (!before.region.program.variables.has(key)) this.clear(slot);
    for (const refresh of this.refreshers.values()) refresh.dispose();
    this.refreshers.clear();
    if (isSamePlan) this.upload(model.step);
    else {
      this.stepper?.dispose();
      this.stepper = undefined;
      await this.prepare();
    }
  }

  private clear(slot: Slot): void {
    this.backend.write(slot, new Float64Array(domainSize(this.model.region.mesh.host.topology, slot.domain)));
  }

  private get stateSlots(): Slot[] {
    return [...this.model.region.program.variables.values()].map(({ slot }) => slot);
  }

  /** The whole state, by the keys of its slots. */
  async save(alreadyRead?: Float64Array[]): Promise<Map<string, Float64Array>> {
    const slots = this.stateSlots;
    const arrays = alreadyRead ?? (await this.backend.read(slots));
    return new Map(slots.map(({ key }, k) => [key, arrays[k]]));
  }

  load(arrays: ReadonlyMap<string, Float64Array>): void {
    for (const [key, { slot }] of this.model.region.program.variables) {
      const values = arrays.get(key);
      if (values) this.backend.write(slot, values);
      else this.clear(slot);
    }
  }

  async read(expression: string): Promise<FieldValues> {
    const { host } = this.model.region.mesh;
    const stored = this.model.region.stored.get(expression);
    if (stored) {
      const slots = stored.variables.flatMap((parts) => (parts ? [parts.inner.slot, parts.boundary.slot] : []));
      const arrays = await this.backend.read(slots);
      const components = stored.variables.map(
        (parts) => parts && (arrays.splice(0, 2) as [Float64Array, Float64Array]),
      );
      return inFileOrder(host, expression, stored, components, stored.level);
    }
    const { field, compiled, slots } = await this.display(expression);
    await compiled.run();
    const arrays = await this.backend.read(slots);
    return inFileOrder(
      host,
      expression,
      field,
      field.components.map((_, k) => [arrays[2 * k], arrays[2 * k + 1]]),
    );
  }

  private traceDisplay(expression: string): Omit<Display, 'compiled'> {
    const { model } = this;
    let field: Field | undefined;
    let slots: Slot[] = [];
    const work = (): void => {
      field = model.region.find(expression) ?? evaluateExpression(model.region, expression);
      const location = field.location === 'face' ? 'face' : 'cell';
      slots = field.components.flatMap(({ inner, boundary }, k) => [
        model.region.program.output(`display ${location} ${k}`, location, inner),
        model.region.program.output(`display boundary ${k}`, 'boundary', boundary),
      ]);
    };
    const trace = model.trace('display', work, false);
    return { field: field as Field, slots, trace, model };
  }

  private async display(expression: string): Promise<Display> {
    let display = this.displays.get(expression);
    if (!display || display.model !== this.model) {
      const traced = this.traceDisplay(expression);
      const isSamePlan = display && haveSamePlan(display.trace, traced.trace);
      if (isSamePlan) this.upload(traced.trace);
      else display?.compiled.dispose();
      display = { ...traced, compiled: display && isSamePlan ? display.compiled : await this.compile(traced.trace) };
    }
    // The map is kept in order of use.
    this.displays.delete(expression);
    this.displays.set(expression, display);
    for (const [key, { compiled }] of [...this.displays].slice(0, -MOST_DISPLAYS)) {
      compiled.dispose();
      this.displays.delete(key);
    }
    return display;
  }

  /** Replaces a field's cell values, and works out afresh what follows from them. */
  async write(name: string, values: Float64Array): Promise<Outcome> {
    const field = this.model.region.stored.get(name);
    const { cellCount } = this.model.region.mesh.host.poly;
    if (!(field instanceof VolField)) return fail(`This solver has no cell field '${name}'.`);
    const width = field.variables.length;
    if (values.length !== cellCount * width)
      fail(`'${name}' needs ${cellCount * width} numbers, but was given ${values.length}.`);
    for (const [k, parts] of field.variables.entries())
      if (parts)
        this.backend.write(
          parts.inner.slot,
          Float64Array.from({ length: cellCount }, (_, c) => values[c * width + k] - field.level),
        );
    const refresh = this.refreshers.get(name) ?? (await this.compile(this.model.traceRefresh(field)));
    this.refreshers.set(name, refresh);
    return refresh.run();
  }

  dispose(): void {
    this.backend.dispose();
  }
}
