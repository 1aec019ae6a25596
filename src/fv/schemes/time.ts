// Time schemes. Each writes the derivative of q as `rate (q - q_old) + memory`, and keeps what it needs of the past.
import type { ItemReader } from '../../foam/items';
import { type Registered, Registry } from '../../foam/registry';
import { type Node, ONE, ZERO } from '../../kernel/node';
import type { Domain } from '../../kernel/plan';
import { add, div, mul, neg, sub } from '../../kernel/scalar';
import { dimless, dimTime, divideDimensions } from '../../tensor/dimensions';
import { everywhere, Field } from '../field';
import type { Region } from '../region';
import type { Time } from '../time';
import { FRACTION, readFraction } from './coefficient';

interface Rule {
  readonly rate: Node;
  /** `previous` gives what any value was one step earlier; its key tells several apart. */
  memory(old: Node, previous: (key: string, value: Node) => Node): Node;
}

interface TimeSchemeDefinition extends Registered {
  read(reader: ItemReader, time: Time, region: Region): Rule;
}

const perStep = (time: Time): Node => div(ONE, time.deltaT.inner[0]);

export const timeSchemes = new Registry<TimeSchemeDefinition>('time scheme', [
  {
    keyword: 'steadyState',
    help: 'No time derivative: steps are iterations towards a steady flow.',
    read: () => ({ rate: ZERO, memory: () => ZERO }),
  },
  {
    keyword: 'Euler',
    help: 'Implicit, first order and bounded.',
    read: (_, time) => ({ rate: perStep(time), memory: () => ZERO }),
  },
  {
    keyword: 'backward',
    help: 'Implicit and second order, from three time levels. It can overshoot.',
    // A parabola through three levels. With no history yet, it is Euler's line through two.
    read(_, time) {
      const [dt, dt0] = [time.deltaT.inner[0], time.previousDeltaT];
      const share = mul(time.hasHistory, div(dt, add(dt, dt0)));
      return {
        rate: div(add(ONE, share), dt),
        memory: (old, previous) => neg(mul(div(share, dt0), sub(old, previous('value', old)))),
      };
    },
  },
  {
    keyword: 'CrankNicolson',
    aliases: ['CrankNicholson'],
    help: 'The trapezium rule: second order at 1, and Euler at 0.',
    parameters: [{ ...FRACTION, example: '0.9', help: 'From 0 (Euler) to 1 (pure Crank-Nicolson).' }],
    // ddt = (1 + c) (q - q_old) / dt - c ddt_old, where ddt_old is this same formula for the step before.
    read(reader, time, region) {
      const c = readFraction(reader, region);
      const rate = mul(add(ONE, mul(time.hasHistory, c)), perStep(time));
      const previousRate = time.previous(`rate ${reader.name}`, 'uniform', rate);
      return {
        rate,
        memory(old, previous) {
          const change = mul(previousRate, sub(old, previous('value', old)));
          // The memory of the step before is wanted before this step's can be given.
          const memory = neg(mul(c, add(change, previous('memory', change))));
          previous('memory', memory);
          return memory;
        },
      };
    },
  },
]);

const PER_SECOND = divideDimensions(dimless, dimTime);

export class TimeScheme {
  readonly keyword: string;
  private readonly rule: Rule;
  private readonly time: Time;

  constructor(reader: ItemReader, region: Region) {
    const definition = timeSchemes.get(reader.word(), reader.last);
    this.keyword = definition.keyword;
    this.time = region.time;
    this.rule = definition.read(reader, region.time, region);
  }

  get isSteady(): boolean {
    return this.rule.rate === ZERO;
  }

  /** The two parts of the derivative of the quantity whose old value is `old`. `key` names its history. */
  expand(key: string, old: Field): { rate: Field; memory: Field } {
    const remember = (value: Node, k: number, domain: Domain): Node =>
      this.rule.memory(value, (name, node) => this.time.previous(`${key} ${name} ${k} ${domain}`, domain, node));
    const memory = old.components.map(({ inner, boundary }, k) =>
      old.location === 'boundary'
        ? everywhere(remember(boundary, k, 'boundary'))
        : { inner: remember(inner, k, old.location), boundary: remember(boundary, k, 'boundary') },
    );
    return {
      rate: Field.uniform('rate', { type: 'scalar', dimensions: PER_SECOND }, [this.rule.rate]),
      memory: old.with(memory).withDimensions(divideDimensions(old.dimensions, dimTime)),
    };
  }
}
