// Time as a trace sees it. The simulation's clock sets the numbers before each step.
import { constant, type Node, ONE, ZERO } from '../kernel/node';
import type { Domain } from '../kernel/plan';
import type { Input, Program } from '../kernel/program';
import { levelOf, select, shift, sub } from '../kernel/scalar';
import { dimTime } from '../tensor/dimensions';
import { Field } from './field';

export interface Instant {
  /** The time that the step ends at. */
  readonly time: number;
  readonly deltaT: number;
  readonly isFirstStep: boolean;
}

export class Time {
  now: Instant;
  /** The inputs to give again before each step. */
  readonly inputs = new Map<string, Input>();
  private readonly program: Program;

  constructor(program: Program, start: Instant) {
    this.program = program;
    this.now = start;
  }

  /** A number that the host works out for each step. */
  input(key: string, value: (now: Instant) => number): Node {
    const node = this.program.input(key, 'uniform', () => [value(this.now)]);
    this.inputs.set(key, this.program.inputs.get(key) as Input);
    return node;
  }

  get value(): Field {
    return Field.uniform('t', { type: 'scalar', dimensions: dimTime }, [this.input('time', ({ time }) => time)]);
  }

  get deltaT(): Field {
    const node = this.input('deltaT', ({ deltaT }) => deltaT);
    return Field.uniform('deltaT', { type: 'scalar', dimensions: dimTime }, [node]);
  }

  get isFirstStep(): Node {
    return this.input('first step', ({ isFirstStep }) => Number(isFirstStep));
  }

  /** What `value` was in the step before. In the first step it is zero, or its level. */
  previous(key: string, domain: Domain, value: Node): Node {
    if (value === ZERO) return ZERO;
    const level = levelOf(value);
    const variable = this.program.variable(`previous ${key}`, domain);
    variable.value = sub(value, constant(level));
    return shift(level, variable.stored);
  }

  /** One once there is a step before this one, and zero until then. */
  get hasHistory(): Node {
    return this.previous('step', 'uniform', ONE);
  }

  get previousDeltaT(): Node {
    const [deltaT] = this.deltaT.inner;
    return select(this.hasHistory, this.previous('deltaT', 'uniform', deltaT), deltaT);
  }
}
