// The values of a field before the present: old-old values, the previous iteration, and the past of an expression.
import type { Node } from '../kernel/node';
import type { Domain } from '../kernel/plan';
import { select } from '../kernel/scalar';
import { Field } from './field';
import type { Region } from './region';
import { StoredField } from './storedField';

/** An expression that knows what it was when the step began, so that it has a time derivative. */
export class WithPast extends Field {
  constructor(
    now: Field,
    private readonly before: Field,
    region: Region,
  ) {
    super(now.name, now.location, now, region);
  }

  override old(): Field {
    return this.before;
  }
}

/** What a field was one step earlier, or itself in the first step. Of `T.old()`, that is T's old-old value. */
export function previousValues(field: Field): Field {
  const { time } = field.region;
  const name = `${field.name}_0`;
  const past = (node: Node, k: number, domain: Domain): Node =>
    select(time.hasHistory, time.previous(`${name} ${k} ${domain}`, domain, node), node);
  const samples = field.components.map(({ inner, boundary }, k) => ({
    inner: past(inner, k, field.location),
    boundary: past(boundary, k, 'boundary'),
  }));
  return field.with(samples, name);
}

/** Where a cell field's values of the previous iteration are kept. It is made on first use. */
export function previousIteration({ region, key, type, dimensions, level }: StoredField): StoredField {
  const name = `${key}.prevIter`;
  return region.stored.get(name) ?? new StoredField(region, 'cell', { name, type, dimensions, level, written: false });
}
