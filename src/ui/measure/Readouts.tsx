import type { ReactNode } from 'react';
import { formatProblem, type Problem } from '../../foam/problem';
import type { Readout } from '../../post/plot';
import { Callout, formatNumber, formatUnit } from '../controls';
import './measure.css';

function comparison({ value, reference }: Readout): string | undefined {
  if (reference === undefined) return undefined;
  if (typeof reference !== 'number') return `${formatNumber(reference[0], 5)} to ${formatNumber(reference[1], 5)}`;
  const percent = 100 * (value / reference - 1);
  const difference = Math.abs(percent) < 1000 ? ` (${percent < 0 ? '−' : '+'}${Math.abs(percent).toFixed(1)}%)` : '';
  return formatNumber(reference, 5) + difference;
}

interface Props {
  readonly readouts: readonly Readout[];
  readonly problems: readonly Problem[];
}

/** Figures, each beside what it should be. */
export function Readouts({ readouts, problems }: Props): ReactNode {
  if (readouts.length + problems.length === 0) return null;
  const notes = new Set(readouts.flatMap(({ note }) => note || []));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll, and must then do so from the keyboard
    <section className="readouts numeric" aria-label="Figures" data-testid="readouts" tabIndex={0}>
      <dl>
        {readouts.map((readout) => (
          <div key={readout.label}>
            <dt>{readout.label}</dt>
            <dd data-figure={readout.label} data-value={readout.value}>
              <strong>{Number.isFinite(readout.value) ? formatNumber(readout.value) : 'not yet'}</strong>
              {readout.unit && Number.isFinite(readout.value) && ` ${formatUnit(readout.unit)}`}
              {readout.reference !== undefined && <small>against {comparison(readout)}</small>}
            </dd>
          </div>
        ))}
      </dl>
      {notes.size > 0 && <p className="help">{[...notes].join('. ')}.</p>}
      {problems.map(formatProblem).map((text) => (
        <Callout key={text} tone="warning">
          {text}
        </Callout>
      ))}
    </section>
  );
}
