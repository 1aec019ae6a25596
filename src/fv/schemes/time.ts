// Time schemes. Each writes the derivative of q as `rate (q - q_old) + memory`, and keeps what it needs of the past.
import type { ItemReader } from '../../foam/items';
import { type Registered, Registry } from '../../foam/registry';
import { type Node, ONE, ZERO } from '../../kernel/node';
import type { Domain } from '../../kernel/plan';
import type { Variable } from '../../kernel/program';
import { add, div, mul, neg, sub } from '../../kernel/scalar';
import { dimless, dimTime, divideDimensions } from '../../tensor/dimensions';
import { everywhere, Field } from '../field';
import type { Region } from '../region';
import type { Time } from '../time';
import { FRACTION, readFraction } from './coefficient';

/** Whose derivative it is: a field's own, or one of the two sides of the flux correction `ddtCorr`. */
export type Use = 'field' | 'coupled velocity' | 'coupled flux';

/** The past of one scalar. Names tell several histories apart. */
interface Past {
  /** What a value was one step earlier. */
  previous(name: string, value: Node): Node;
  variable(name: string): Variable;
}

interface Rule {
  readonly rate: Node;
  memory(old: Node, past: Past, use: Use): Node;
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
        memory: (old, past) => neg(mul(div(share, dt0), sub(old, past.previous('value', old)))),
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
        memory(old, past, use) {
          // In ddtCorr, OpenFOAM begins the flux's history a step late, and renews the memory at every corrector.
          const hasPast = use === 'coupled flux' ? time.previous('history', 'uniform', time.hasHistory) : ONE;
          const change = mul(mul(hasPast, previousRate), sub(old, past.previous('value', old)));
          if (change === ZERO) return ZERO;
          const memory = past.variable('memory');
          memory.value = neg(mul(c, add(change, use === 'field' ? memory.stored : memory.value)));
          return memory.value;
        },
      };
    },
  },
]);

const PER_SECOND = divideDimensions(dimless, dimTime);

export class TimeScheme {
  readonly keyword: string;
  private readonly rule: Rule;
  private readonly region: Region;

  constructor(reader: ItemReader, region: Region) {
    const definition = timeSchemes.get(reader.word(), reader.last);
    this.keyword = definition.keyword;
    this.region = region;
    this.rule = definition.read(reader, region.time, region);
  }

  get isSteady(): boolean {
    return this.rule.rate === ZERO;
  }

  /** The two parts of the derivative of the quantity whose old value is `old`. `key` names its history. */
  expand(key: string, old: Field, use: Use = 'field'): { rate: Field; memory: Field } {
    const { time, program } = this.region;
    const remember = (value: Node, k: number, domain: Domain): Node => {
      const past: Past = {
        previous: (name, node) => time.previous(`${key} ${name} ${k} ${domain}`, domain, node),
        variable: (name) => program.variable(`${key} ${name} ${k} ${domain}`, domain),
      };
      return this.rule.memory(value, past, use);
    };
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
