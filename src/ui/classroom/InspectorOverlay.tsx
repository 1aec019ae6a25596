import { type ReactNode, useEffect, useState } from 'react';
import { norm, plus, times, type Vec3 } from '../../mesh/vec3';
import type { Stencil } from '../../simulation/inspect/stencil';
import { Button } from '../controls';
import { useLayout } from '../state/layout';
import { useRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { useProjection } from '../viewport/projection';
import { setView } from '../viewport/viewStore';
import { inspect, useInspection, usePickedCell } from './inspection';
import './inspector.css';

/** Below this many pixels between centres, labels would cover one another. */
const ROOM_FOR_LABELS = 44;
const ZOOMED_SPACING = 130;

function useStencil(): Stencil | undefined {
  const cell = usePickedCell();
  const generation = useRun((state) => state.generation);
  const [found, setFound] = useState<{ stencil?: Stencil; generation: number }>();
  useEffect(() => {
    if (cell === undefined) return;
    inspect()
      .stencil(cell)
      .then(
        (stencil) => setFound({ stencil, generation }),
        () => setFound(undefined),
      );
  }, [cell, generation]);
  return found?.generation === generation && found.stencil?.cell === cell ? found.stencil : undefined;
}

function Arrow({ from, to, kind, label }: { from: Vec3; to: Vec3; kind: string; label?: ReactNode }): ReactNode {
  const { toScreen } = useProjection();
  const [[x1, y1], [x2, y2]] = [toScreen(from), toScreen(to)];
  if (Math.hypot(x2 - x1, y2 - y1) < 4) return null;
  const turn = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  // The label of d sits early on one side, and that of Sf late on the other, so that they never meet.
  const [along, aside] = kind === 'd' ? [0.36, -10] : [0.55, 13];
  const length = Math.hypot(x2 - x1, y2 - y1);
  return (
    <g className={`stencil-${kind}`}>
      <path className="stencil-casing" d={`M${x1} ${y1}L${x2} ${y2}`} />
      <path className="stencil-line" d={`M${x1} ${y1}L${x2} ${y2}`} />
      {kind !== 'd' && (
        <path className="stencil-head" d="M1 0l-8 -3.5v7z" transform={`translate(${x2} ${y2}) rotate(${turn})`} />
      )}
      <text
        x={x1 + along * (x2 - x1) - (aside * (y2 - y1)) / length}
        y={y1 + along * (y2 - y1) + (aside * (x2 - x1)) / length + 4}
      >
        {label}
      </text>
    </g>
  );
}

function Centre({ point, label }: { readonly point: Vec3; readonly label?: string }): ReactNode {
  const [x, y] = useProjection().toScreen(point);
  return (
    <g className="stencil-centre" transform={`translate(${x} ${y})`}>
      <circle r={label ? 4 : 2.5} />
      <text x={13} y={-7}>
        {label}
      </text>
    </g>
  );
}

/** The inspected cell P, its neighbours, and each face's `Sf`, `d` and non-orthogonal part `k`. */
export function InspectorOverlay(): ReactNode {
  const { metresPerPixel, camera } = useProjection();
  const isShown = useLayout(({ right, companion }) => ['inspector', 'matrix'].includes(companion ?? right ?? ''));
  const found = useStencil();
  const stencil = isShown ? found : undefined;
  const lit = useInspection((state) => state.litFace);
  const litFace = lit === undefined ? undefined : stencil?.faces[lit];

  useEffect(() => {
    if (!stencil) return;
    useMarks.setState({ highlight: litFace ? { faces: [litFace.face] } : { cells: [stencil.cell] } });
    return () => useMarks.setState({ highlight: null });
  }, [stencil, litFace]);
  if (!stencil) return null;

  const { centre, faces } = stencil;
  const spacing = Math.max(...faces.map(({ d }) => norm(d)));
  const hasRoom = spacing / metresPerPixel >= ROOM_FOR_LABELS;
  const areaScale = (0.36 * spacing) / Math.max(...faces.map(({ Sf }) => norm(Sf)));
  const labelled = litFace ?? faces.reduce((a, b) => (b.neighbour !== undefined && b.angle >= a.angle ? b : a));
  const zoom = (): void =>
    setView({ camera: { ...camera, centre, size: (camera.size * spacing) / (metresPerPixel * ZOOMED_SPACING) } });
  return (
    <>
      <svg className="stencil" aria-hidden data-testid="stencil">
        {faces.map((face) => {
          const tip = plus(face.centre, times(face.Sf, areaScale));
          const isLabelled = hasRoom && face === labelled;
          return (
            <g
              key={`${face.face} ${face.side}`}
              className={litFace && face !== litFace ? 'stencil-dim' : undefined}
              data-lit={face === litFace}
            >
              <Arrow kind="d" from={centre} to={plus(centre, face.d)} label={isLabelled && 'd'} />
              {hasRoom && <Arrow kind="area" from={face.centre} to={tip} label={isLabelled && 'Sf'} />}
              {hasRoom && (
                <Arrow kind="k" from={plus(tip, times(face.k, -areaScale))} to={tip} label={isLabelled && 'k'} />
              )}
              <Centre point={plus(centre, face.d)} label={hasRoom ? face.neighbour?.toString() : undefined} />
            </g>
          );
        })}
        <Centre point={centre} label="P" />
      </svg>
      {!hasRoom && (
        <Button className="stencil-zoom" onClick={zoom}>
          Zoom to the cell
        </Button>
      )}
    </>
  );
}
