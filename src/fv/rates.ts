// Time derivatives as `slope (x - x_old) + rest`, which the implicit and the explicit operators share.
import type { Node } from '../kernel/node';
import { add, div, mul, scale, select } from '../kernel/scalar';
import { dimless, dimTime, powerOfDimensions } from '../tensor/dimensions';
import { requireRank } from '../tensor/quantity';
import { Field } from './field';

export interface Rate {
  readonly key: string;
  readonly slope: Field;
  readonly rest: Field;
}

const UNIT = Field.constant(1, dimless);
const keyOf = (operator: string, rho: Field | undefined, field: Field): string =>
  `${operator}(${rho ? `${rho.name},` : ''}${field.name})`;

/** `d(rho x)/dt = rate rho (x - x_old) + rate (rho - rho_old) x_old + memory`. */
export function firstRate(rho: Field | undefined, field: Field, key = keyOf('ddt', rho, field)): Rate {
  const density = rho ?? UNIT;
  requireRank('ddt', 0, density);
  const old = field.old();
  const { rate, memory } = field.region.schemes.ddt(key).expand(keyOf('ddt', rho, field), density.old().mul(old));
  return { key, slope: rate.mul(density), rest: rate.mul(density.sub(density.old())).mul(old).add(memory) };
}

/** The change in `rho dx/dt` from the step before to this one, over the time between their middles. */
export function secondRate(rho: Field | undefined, field: Field, key = keyOf('d2dt2', rho, field)): Rate {
  const density = rho ?? UNIT;
  requireRank('d2dt2', 0, density);
  const { schemes, time } = field.region;
  const isOn = schemes.d2dt2(key) === 'Euler';
  const [dt, dt0] = [time.deltaT.inner[0], time.previousDeltaT];
  const perSecondSquared = (step: Node): Field => {
    const value = div(UNIT.inner[0], mul(step, scale(0.5, add(dt, dt0))));
    return Field.uniform('rate', { type: 'scalar', dimensions: powerOfDimensions(dimTime, -2) }, [value]).mul(
      Number(isOn),
    );
  };
  // The motion starts from rest.
  const before = (old: Field, name: string): Field => {
    if (!isOn || old.location === 'uniform') return old;
    const past = (node: Node, k: number, domain: 'cell' | 'boundary'): Node =>
      select(
        time.hasHistory,
        time.previous(`${keyOf('d2dt2', rho, field)} ${name} ${k} ${domain}`, domain, node),
        node,
      );
    return old.with(
      old.components.map(({ inner, boundary }, k) => ({
        inner: past(inner, k, 'cell'),
        boundary: past(boundary, k, 'boundary'),
      })),
    );
  };
  const [old, oldDensity] = [field.old(), density.old()];
  const earlier = oldDensity.add(before(oldDensity, 'density')).mul(0.5).mul(perSecondSquared(dt0));
  return {
    key,
    slope: density.add(oldDensity).mul(0.5).mul(perSecondSquared(dt)),
    rest: earlier.mul(before(old, 'value').sub(old)),
  };
}
