import { Crosshair, Eraser, Pin, Ruler, SlidersHorizontal, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Vec3 } from '../../mesh/vec3';
import type { Watched } from '../../post/instruments';
import type { Curve, Plot } from '../../post/plot';
import { Button, IconButton, Popover, VectorField } from '../controls';
import type { Plots, Timed } from '../measure/measure.task';
import { measureTasks } from '../measure/measureTasks';
import { Readouts } from '../measure/Readouts';
import { useMeasured } from '../measure/useMeasurements';
import { useCase } from '../state/caseStore';
import type { Run } from '../state/run';
import { setView, useTool, useView } from '../viewport/viewStore';
import { Chart } from './Chart';

const MOST_KEPT = 5;

/** Earlier results by plot, to hold a changed case against. They last until another case is opened. */
const useKept = create<Record<string, readonly Curve[][] | undefined>>(() => ({}));
useCase.subscribe((now, before) => now.opened !== before.opened && useKept.setState({}, true));

function KeepableChart({ plot, children }: { readonly plot: Plot; readonly children?: ReactNode }): ReactNode {
  const key = JSON.stringify([plot.title, plot.x, plot.y]);
  const kept = useKept((all) => all[key]) ?? [];
  const keep = (sets: readonly Curve[][]): void => useKept.setState({ [key]: sets.slice(-MOST_KEPT) });
  const earlier = kept.flatMap((curves, i) =>
    curves.map(
      (curve): Curve => ({
        ...curve,
        label: `${curve.label}, kept ${i + 1}`,
        style: curve.style === 'exact' ? 'exact' : 'kept',
      }),
    ),
  );
  const actions = (
    <>
      {children}
      {kept.length > 0 && <IconButton icon={Eraser} label="Forget the kept curves" onClick={() => keep([])} />}
      <IconButton
        icon={Pin}
        label="Keep these curves, to compare with"
        onClick={() => keep([...kept, plot.curves.filter(({ style }) => style !== 'published')])}
      />
    </>
  );
  return (
    <Chart plot={earlier.length > 0 ? { ...plot, curves: [...plot.curves, ...earlier] } : plot} actions={actions} />
  );
}

const point = ([x, y, z]: readonly number[]): Vec3 => [x, y, z];

function ProbeActions(): ReactNode {
  const probes = useView((view) => view.probes);
  return (
    <>
      <Popover
        label="Places of the probes"
        side="top"
        trigger={<IconButton icon={SlidersHorizontal} label="Place the probes exactly" />}
      >
        {probes.map((place, index) => {
          const name = `Probe ${index + 1}`;
          return (
            <div key={name} className="plot-place">
              <VectorField
                label={name}
                unit="m"
                value={place}
                onCommit={(value) => setView({ probes: probes.with(index, point(value)) })}
              />
              <IconButton
                icon={X}
                label={`Remove ${name.toLowerCase()}`}
                onClick={() => setView({ probes: probes.toSpliced(index, 1) })}
              />
            </div>
          );
        })}
      </Popover>
      <IconButton icon={X} label="Remove the probes" onClick={() => setView({ probes: [] })} />
    </>
  );
}

function LineActions({ index }: { readonly index: number }): ReactNode {
  const lines = useView((view) => view.lines);
  const line = lines[index];
  if (!line) return null;
  return (
    <>
      <Popover
        label="Ends of the line"
        side="top"
        trigger={<IconButton icon={SlidersHorizontal} label="Place the line exactly" />}
      >
        {(['start', 'end'] as const).map((end) => (
          <VectorField
            key={end}
            label={end === 'start' ? 'Start' : 'End'}
            unit="m"
            value={line[end]}
            onCommit={(value) => setView({ lines: lines.with(index, { ...line, [end]: point(value) }) })}
          />
        ))}
      </Popover>
      <IconButton icon={X} label="Remove the line" onClick={() => setView({ lines: lines.toSpliced(index, 1) })} />
    </>
  );
}

function Invitation(): ReactNode {
  return (
    <div className="empty-state plot-invitation">
      <p>Plot the field in view through time at a point, or along a line.</p>
      <div className="row">
        <Button icon={Crosshair} onClick={() => useTool.setState({ tool: 'probe' })}>
          Add a probe
        </Button>
        <Button icon={Ruler} onClick={() => useTool.setState({ tool: 'line' })}>
          Add a line
        </Button>
      </div>
    </div>
  );
}

const ask = (run: Run, watched: Watched): Promise<Timed<Plots>> => measureTasks(run).plots(run.state.revision, watched);

export function PlotsPanel(): ReactNode {
  const measured = useMeasured(ask);
  if (!measured) return <p className="empty-state">Plots appear once a case has loaded.</p>;
  const { own, others } = measured;
  const lines = own.filter(({ title }) => title !== 'Probes');
  return (
    <div className="plot-panel">
      <Readouts {...measured} />
      <div className="plot-row">
        {own.map((plot) => (
          <KeepableChart key={plot.title} plot={plot}>
            {lines.includes(plot) ? <LineActions index={lines.indexOf(plot)} /> : <ProbeActions />}
          </KeepableChart>
        ))}
        {others.map((plot) => (
          <KeepableChart key={plot.title} plot={plot} />
        ))}
        {own.length + others.length === 0 && <Invitation />}
      </div>
    </div>
  );
}
