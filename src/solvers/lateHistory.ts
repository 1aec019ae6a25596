import { derivedField, Field, type VolField } from '../fv';
import { ZERO } from '../kernel/node';
import type { Variable } from '../kernel/program';
import { dimless } from '../tensor/dimensions';

/**
 * A derived quantity with an old-time value. OpenFOAM begins such a history only when it is first needed, so in the
 * first step of a run "old" means "at that moment". Its answers depend on that, and so Froth does the same.
 */
export class LateHistory {
  private readonly formula: () => Field;
  private readonly old: VolField;
  private readonly isUnbegun: Variable;

  constructor(name: string, formula: () => Field) {
    const { region } = formula();
    this.formula = formula;
    this.old = derivedField(region, `old ${name}`, formula, { written: false });
    this.isUnbegun = region.program.variable(`old ${name} is unbegun`, 'uniform');
  }

  beginStep(): void {
    this.old.force(this.formula());
    this.isUnbegun.value = this.old.region.time.isFirstStep;
  }

  /** The present value, with its past. */
  now(): Field {
    const [present, { old, isUnbegun }] = [this.formula(), this];
    old.force(Field.uniform('first', { type: 'scalar', dimensions: dimless }, [isUnbegun.value]).choose(present, old));
    isUnbegun.value = ZERO;
    return present.withOld(old);
  }
}
