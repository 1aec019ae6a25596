import { Copy, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Callout } from '../controls';
import { notify } from '../state/toasts';
import { COLUMNS, cellsOf, METHOD, type Measurement, reportOf, rowOf, verdictOf } from './report';
import { useBenchmark } from './useBenchmark';
import './benchmark.css';

function Results({ measurements, running }: { measurements: readonly Measurement[]; running?: number }): ReactNode {
  return (
    <table className="data-table benchmark-table numeric">
      <thead>
        <tr>
          {COLUMNS.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {measurements.map((measurement) => (
          <tr key={measurement.side} data-testid="benchmark-row">
            {rowOf(measurement).map((cell, k) => (
              <td key={COLUMNS[k]}>{cell}</td>
            ))}
          </tr>
        ))}
        {running && (
          <tr className="muted">
            <td>{cellsOf(running)}</td>
            <td colSpan={COLUMNS.length - 1}>
              <span role="status">Timing…</span>
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

function copy(text: string): void {
  (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
    () => notify('The report is copied.'),
    () => notify('The browser would not let Froth copy the report.', { tone: 'error' }),
  );
}

export function BenchmarkView(): ReactNode {
  const { machine, measurements, running, error, start, stop } = useBenchmark();
  const verdict = measurements.length > 0 ? verdictOf(measurements) : undefined;
  return (
    <div className="stack">
      <p>
        Times the CPU and WebGPU on ever larger meshes, and checks that they give the same flow. It pauses your case,
        takes about a minute, and sends nothing anywhere.
      </p>
      {machine && (
        <p className="muted">
          WebGPU adapter: {machine.adapter}
          {machine.emulated && '. It is emulated in software, so its times say nothing about a real GPU.'}
        </p>
      )}
      {(verdict || running) && <Results measurements={measurements} running={running} />}
      {verdict && <Callout tone={verdict.agree ? 'success' : 'error'}>{verdict.text}</Callout>}
      {error && <Callout tone="error">The benchmark could not go on: {error}</Callout>}
      <p className="help">{METHOD} The difference is the RMS of U or p, over that field’s RMS variation.</p>
      <div className="row">
        <Button
          variant={running ? undefined : 'primary'}
          icon={running ? Square : Play}
          onClick={running ? stop : start}
        >
          {running ? 'Stop' : 'Run the benchmark'}
        </Button>
        <Button icon={Copy} disabled={!verdict} onClick={() => machine && copy(reportOf(machine, measurements))}>
          Copy report
        </Button>
      </div>
    </div>
  );
}
