import { type ReactNode, useCallback, useState } from 'react';
import { formatNumber, formatUnit } from '../controls/format';
import { inspectAt, rounded, type ToolTarget } from './tools';
import type { Pixel } from './useGestures';
import { usePull } from './usePull';
import type { Reading } from './view.task';

const GAP = 14;

function formatComponents(components: readonly number[]): string {
  if (components.length === 1) return formatNumber(components[0]);
  // Round-off beside a large component is not worth its width.
  const largest = Math.max(...components.map(Math.abs));
  return `(${components.map((x) => formatNumber(Math.abs(x) < 1e-9 * largest ? 0 : x, 3)).join(' ')})`;
}

/** The values under the pointer. */
export function HoverCard({ target, at }: { readonly target: ToolTarget; readonly at: Pixel }): ReactNode {
  const [reading, setReading] = useState<Reading>();
  usePull(
    useCallback(async () => void setReading(await inspectAt(target, at)), [target, at]),
    200,
  );
  if (!reading) return null;
  const { width, height } = target.projection;
  const [x, y] = at;
  const place = {
    ...(x < width * 0.6 ? { left: x + GAP } : { right: width - x + GAP }),
    ...(y < height / 2 ? { top: y + GAP } : { bottom: height - y + GAP }),
  };
  return (
    <div className="hover-card numeric" style={place} data-testid="hover-values">
      <p className="muted">
        Cell {reading.cell}
        {reading.patch && `, ${reading.patch}`} at {formatComponents(rounded(reading.point, target.projection))} m
      </p>
      <dl>
        {reading.values.map(({ name, unit, components }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {formatComponents(components)} <span className="muted">{formatUnit(unit)}</span>
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
