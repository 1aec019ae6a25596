import { type ReactNode, useCallback, useMemo, useState } from 'react';
import type { Measure } from '../../lessons/measures';
import type { Reading } from '../../lessons/takeMeasures';
import { Callout, formatNumber, formatUnit } from '../controls';
import { describeError } from '../share/opening';
import { usePull } from '../viewport/usePull';
import { readMeasures } from './checking';

const REFRESH_MS = 250;

/** The measures that have labels, as the flow runs. */
export function LiveMeasures({ measures }: { readonly measures: readonly Measure[] }): ReactNode {
  const shown = useMemo(() => measures.filter(({ label }) => label), [measures]);
  const [{ readings, problem }, setResult] = useState<{ readings?: readonly Reading[]; problem?: string }>({});
  const work = useCallback(async (): Promise<number> => {
    const began = performance.now();
    setResult(
      await readMeasures(shown).then(
        (readings) => ({ readings }),
        (error) => ({ problem: describeError(error) }),
      ),
    );
    return performance.now() - began;
  }, [shown]);
  usePull(shown.length > 0 ? work : undefined, REFRESH_MS);
  if (problem) return <Callout tone="warning">{problem}</Callout>;
  return (
    shown.length > 0 && (
      <dl className="lesson-measures numeric">
        {shown.map(({ name, label }, k) => {
          const { value = NaN, unit = '' } = readings?.[k] ?? {};
          return (
            <div key={name}>
              <dt>{label}</dt>
              <dd data-measure={name} data-value={value}>
                {Number.isNaN(value) ? 'not yet' : `${formatNumber(value)} ${formatUnit(unit)}`}
              </dd>
            </div>
          );
        })}
      </dl>
    )
  );
}
