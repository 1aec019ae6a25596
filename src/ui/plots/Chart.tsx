import { Download, Maximize2 } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { plotCsv } from '../../post/csv';
import type { Curve, Plot } from '../../post/plot';
import { Dialog, formatNumber, IconButton } from '../controls';
import { useLayout } from '../state/layout';
import { download, fileName } from '../viewport/download';
import { titleOf } from '../viewport/Legend';
import { useSize } from '../viewport/useSize';
import { chartData, chartOptions, tokenOf } from './chartOptions';
import './plots.css';

function valueNear({ x, y }: Curve, at: number): string {
  const nearest = x.reduce((best, value, i) => (Math.abs(value - at) < Math.abs(x[best] - at) ? i : best), 0);
  return Number.isFinite(y[nearest]) ? formatNumber(y[nearest]) : '–';
}

interface Props {
  readonly plot: Plot;
  /** More buttons, beside the one that saves the numbers. */
  readonly actions?: ReactNode;
}

function Figure({ plot, actions }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined);
  const { width, height } = useSize(host);
  const [cursor, setCursor] = useState<number>();
  const look = useLayout(({ theme, presenter }) => `${theme} ${presenter}`);
  const form = JSON.stringify([look, plot.log, plot.x, plot.curves.map(({ style }) => style)]);

  const create = useEffectEvent(
    (_form: string, element: HTMLElement) =>
      new uPlot(chartOptions(plot, width, height, setCursor), chartData(plot), element),
  );
  const isSized = width > 0 && height > 0;
  useEffect(() => {
    const made = host.current && isSized ? create(form, host.current) : undefined;
    chart.current = made;
    return () => made?.destroy();
  }, [form, isSized]);
  useEffect(() => chart.current?.setSize({ width, height }), [width, height]);
  useEffect(() => chart.current?.setData(chartData(plot)), [plot]);

  const { title, curves } = plot;
  const save = (): void => download(`${fileName(title)}.csv`, new Blob([plotCsv(plot)], { type: 'text/csv' }));
  const quantity = titleOf(plot.y);
  return (
    <figure className="chart" aria-label={title}>
      <figcaption>
        <span className="chart-title" title={`${title}: ${quantity}`}>
          <span>{title}</span> {plot.y.label && !title.includes(quantity) && <span className="muted">{quantity}</span>}
        </span>
        {actions}
        <IconButton icon={Download} label={`Save ${title} as CSV`} onClick={save} />
      </figcaption>
      <ul className="chart-key numeric">
        {curves.map((curve, index) => (
          <li key={curve.label}>
            <i data-style={curve.style} style={{ color: `var(${tokenOf(curves, index)})` }} />
            {curve.label}
            {cursor !== undefined && <b>{valueNear(curve, cursor)}</b>}
          </li>
        ))}
        {cursor !== undefined && <li>{`at ${formatNumber(cursor)}`}</li>}
      </ul>
      <div
        ref={host}
        className="chart-canvas"
        role="img"
        aria-label={`${quantity || title} against ${titleOf(plot.x)}`}
      />
    </figure>
  );
}

/** A plot that fills its box. Pointing at it shows each curve's value. */
export function Chart({ plot, actions }: Props): ReactNode {
  const [isLarge, setLarge] = useState(false);
  const enlarge = <IconButton icon={Maximize2} label={`Enlarge ${plot.title}`} onClick={() => setLarge(true)} />;
  return (
    <>
      <Figure
        plot={plot}
        actions={
          <>
            {actions}
            {enlarge}
          </>
        }
      />
      {isLarge && (
        <Dialog title={plot.title} size="large" onClose={() => setLarge(false)}>
          <div className="chart-large">
            <Figure plot={plot} />
          </div>
        </Dialog>
      )}
    </>
  );
}
