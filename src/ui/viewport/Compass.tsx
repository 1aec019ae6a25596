import type { ReactNode } from 'react';
import { roundStep } from '../../post/scale';
import { AXES } from '../../post/space';
import { formatNumber } from '../controls/format';
import { useProjection } from './projection';

const ARM = 17;

/** The directions of the axes, and a bar that gives the scale. */
export function Compass(): ReactNode {
  const { right, up, normalAxis, metresPerPixel } = useProjection();
  const metres = roundStep(20 * metresPerPixel);
  const bar = metres / metresPerPixel;
  const size = metres < 0.01 ? `${formatNumber(1000 * metres)} mm` : `${formatNumber(metres)} m`;
  const [x, y] = normalAxis === null ? [32, 30] : [right.includes(-1) ? 34 : 8, up.includes(-1) ? 8 : 38];
  const barLeft = normalAxis === null ? 70 : 48;
  return (
    <svg
      className="compass"
      width={barLeft + 54}
      height={normalAxis === null ? 60 : 44}
      role="img"
      aria-label={`Axes, and a scale bar of ${size}`}
    >
      {AXES.filter((axis) => axis !== normalAxis).map((axis) => (
        <g key={axis} transform={`translate(${x} ${y})`}>
          <path d={`M0 0l${ARM * right[axis]} ${-ARM * up[axis]}`} />
          <text x={(ARM + 7) * right[axis]} y={3 - (ARM + 8) * up[axis]}>
            {'xyz'[axis]}
          </text>
        </g>
      ))}
      <g transform={`translate(${barLeft} 38)`}>
        <path d={`M0 -4v4h${bar}v-4`} />
        <text x={bar / 2} y={-6}>
          {size}
        </text>
      </g>
    </svg>
  );
}
