import type { PointerEvent, ReactNode } from 'react';
import { between, minus, plus, type Vec3 } from '../../mesh/vec3';
import { lineName } from '../../post/viewSettings';
import { useCaseMarks } from '../measure/useMeasurements';
import { useProjection } from './projection';
import { pointUnder, rounded, snapped, type ToolTarget } from './tools';
import type { Pixel } from './useGestures';
import { setView, useView } from './viewStore';

interface HandleProps {
  readonly point: Vec3;
  readonly label?: string;
  readonly onDrag: (at: Pixel) => void;
}

function Handle({ point, label, onDrag }: HandleProps): ReactNode {
  const { toScreen, pointer } = useProjection();
  const [x, y] = toScreen(point);
  const onPointerMove = (event: PointerEvent): void => {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) onDrag(pointer(event));
  };
  return (
    <g
      className="marker-handle"
      transform={`translate(${x} ${y})`}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
    >
      <circle r={label ? 9 : 5.5} />
      <text y={3.5}>{label}</text>
    </g>
  );
}

/** Probes and sample lines, which can be dragged, and the places that the case's references speak of. */
export function Markers({ target }: { readonly target: ToolTarget }): ReactNode {
  const { toScreen } = useProjection();
  const { probes, lines } = target.request.settings;
  const marks = useCaseMarks();
  const pixel = (point: Vec3): Pixel => toScreen(point).slice(0, 2) as unknown as Pixel;
  const path = (points: readonly Vec3[]): string => `M${points.map(pixel).join('L')}`;

  const moveProbe = async (index: number, at: Pixel): Promise<void> => {
    const point = await pointUnder(target, at, probes[index]);
    setView({ probes: useView.getState().probes.map((old, i) => (i === index ? point : old)) });
  };
  const moveEnd = async (index: number, end: 'start' | 'end', at: Pixel): Promise<void> => {
    const other = lines[index][end === 'start' ? 'end' : 'start'];
    const point = await pointUnder(target, snapped(at, pixel(other)), lines[index][end]);
    setView({ lines: useView.getState().lines.map((old, i) => (i === index ? { ...old, [end]: point } : old)) });
  };
  const moveLine = (index: number, at: Pixel): void => {
    const { start, end } = lines[index];
    const middle = between(start, end, 0.5);
    const shift = minus(target.projection.toWorld(...at, middle), middle);
    const [from, to] = [start, end].map((point) => rounded(plus(point, shift), target.projection));
    setView({ lines: lines.with(index, { start: from, end: to }) });
  };

  return (
    <svg className="markers" aria-hidden>
      {marks.map(({ label, points }) => (
        <g key={label} className="marker-reference">
          {points.length > 1 ? (
            <>
              <path className="marker-casing" d={path(points)} />
              <path className="marker-line" d={path(points)} />
            </>
          ) : (
            <path d={`${path(points)}l-5 10h10z`} className="marker-tip" />
          )}
          <text transform={`translate(${pixel(points[points.length - 1])})`} y={points.length > 1 ? -6 : 23}>
            {label}
          </text>
        </g>
      ))}
      {lines.map(({ start, end }, index) => {
        const name = lineName(index);
        return (
          <g key={name}>
            <path className="marker-casing" d={path([start, end])} />
            <path className="marker-line" d={path([start, end])} />
            <Handle point={start} onDrag={(at) => moveEnd(index, 'start', at)} />
            <Handle point={end} onDrag={(at) => moveEnd(index, 'end', at)} />
            <Handle point={between(start, end, 0.5)} label={name} onDrag={(at) => moveLine(index, at)} />
          </g>
        );
      })}
      {probes.map((point, index) => {
        const name = String(index + 1);
        return <Handle key={name} point={point} label={name} onDrag={(at) => moveProbe(index, at)} />;
      })}
    </svg>
  );
}
