import { type Problem, ProblemList } from '../foam/problem';
import type { Vec3 } from '../mesh/vec3';
import { COMPONENT_NAMES } from '../tensor/types';
import { domainOf } from './domain';
import { attempt, type Flow, frozen } from './flow';
import { FunctionObjects } from './functions/functionObjects';
import { type AxisName, type Mark, type Plot, type Readout, timeAxis } from './plot';
import { type Profile, profilePlot, reduced } from './profile';
import { mainField, readQuantity } from './quantity';
import { Comparer, type Comparison, referencesOf } from './references/references';
import { sampleAt } from './sample';
import { TimeSeries } from './timeSeries';
import { lineName, type ViewSettings } from './viewSettings';

type Run = ConstructorParameters<typeof FunctionObjects>[0];

/** What the user has asked to have measured. */
export type Watched = Pick<ViewSettings, 'probes' | 'lines' | 'field' | 'component'>;

/** The part of that which needs a history. */
export type Recorded = Pick<Watched, 'probes' | 'field'>;

const probeKey = (point: Vec3, field: string, component: number): string => `${point} ${field} ${component}`;

/** Everything that the page measures in one run: probes, lines, function objects and references. */
export class Instruments {
  private readonly run: Run;
  private readonly comparer = new Comparer();
  private readonly probes = new TimeSeries();
  private readonly traces = new Map<string, { readonly name: AxisName; readonly series: TimeSeries }>();
  private made: { readonly files: Flow['files']; readonly functions: FunctionObjects } | undefined;

  constructor(run: Run) {
    this.run = run;
  }

  /** Adds the present to each history. Nothing is read unless something is watched. */
  async record(live: Flow, watched: Recorded): Promise<void> {
    const flow = frozen(live);
    await this.comparer.record(flow);
    await this.recordProbes(flow, watched);
    for (const item of this.functions.all.filter(({ isSnapshot }) => !isSnapshot)) {
      const measured = await attempt(new ProblemList(), () => item.measure(flow));
      for (const { name, values } of measured?.traces ?? []) {
        const title = `${item.name}: ${name.label}`;
        const trace = this.traces.get(title) ?? { name, series: new TimeSeries() };
        this.traces.set(title, trace);
        trace.series.add(flow.time, values);
      }
    }
  }

  /** The references' figures and plots, with the latest values of the function objects. */
  async findings(flow: Flow): Promise<Comparison> {
    const { readouts, plots, problems } = await this.comparer.compare(flow);
    const { all } = this.functions;
    const traces = [...this.traces].filter(([title]) => all.some(({ name }) => title.startsWith(`${name}: `)));
    const tracePlots = traces.map(([title, { name, series }]): Plot => {
      return {
        title,
        x: timeAxis(flow.steady),
        y: name,
        curves: series.names.map((curve) => series.curve(curve, flow.time)),
      };
    });
    const latest = tracePlots
      .filter(({ y }) => y.label === 'Force' || y.label === 'Coefficient')
      .flatMap(({ title, y, curves }) =>
        curves.map(
          (curve): Readout => ({
            label: `${title.split(':')[0]}: ${curve.label}`,
            value: curve.y.at(-1) ?? NaN,
            unit: y.unit,
          }),
        ),
      );
    return {
      readouts: [...readouts, ...latest],
      plots: [...plots, ...tracePlots],
      problems,
    };
  }

  /** What to draw over the flow, and why any function object was skipped. */
  async marks(flow: Flow): Promise<{ marks: Mark[]; problems: readonly Problem[] }> {
    const { all, problems } = this.functions;
    return { marks: [...(await this.comparer.marks(flow)), ...all.flatMap((item) => item.marks ?? [])], problems };
  }

  /** The plots of the user's probes and lines, and of the function objects' lines. */
  async plots(flow: Flow, watched: Watched): Promise<{ own: Plot[]; listed: Plot[]; problems: readonly Problem[] }> {
    const { probes, lines, field, component } = watched;
    const known = await referencesOf(flow);
    const problems = new ProblemList();
    const along = async (profiles: readonly Profile[]): Promise<Plot[]> => {
      const plots: (Plot | undefined)[] = [];
      for (const profile of profiles) plots.push(await attempt(problems, () => profilePlot(flow, profile, known)));
      return plots.filter((plot) => plot !== undefined);
    };
    const probed = probes.length > 0 ? await attempt(problems, () => this.probePlot(flow, watched)) : undefined;
    const drawn = await along(lines.map((line, i) => ({ ...line, title: `Line ${lineName(i)}`, field, component })));
    const listed = await along(this.functions.all.flatMap((item) => item.profiles ?? []));
    return { own: probed ? [probed, ...drawn] : drawn, listed, problems: problems.all };
  }

  private get functions(): FunctionObjects {
    if (this.made?.files !== this.run.files)
      this.made = { files: this.run.files, functions: new FunctionObjects(this.run) };
    return this.made.functions;
  }

  /** Every field is kept, so that the history is there when another is chosen. */
  private async recordProbes(flow: Flow, { probes, field }: Recorded): Promise<void> {
    if (probes.length === 0) return;
    const names = flow.fields.filter(({ location }) => location === 'cell').map(({ name }) => name);
    const values: Record<string, number> = {};
    for (const name of new Set([...names, field || mainField(flow)])) {
      const read = await attempt(new ProblemList(), () => flow.read(name));
      for (const point of probes) {
        const value = read?.location === 'cell' ? sampleAt(domainOf(flow), read, point) : undefined;
        for (const [k, number] of value?.entries() ?? []) values[probeKey(point, name, k)] = number;
      }
    }
    this.probes.add(flow.time, values);
  }

  private async probePlot(flow: Flow, watched: Watched): Promise<Plot> {
    const quantity = await readQuantity(flow, watched);
    const curves = watched.probes.map((point, i) => {
      const parts = COMPONENT_NAMES[quantity.type].map((_, k) =>
        this.probes.curve(probeKey(point, quantity.field, k), flow.time),
      );
      const x = [...parts[0].x];
      const y = x.map((_, row) =>
        reduced(
          parts.map((part) => part.y[row]),
          quantity,
        ),
      );
      // A probe that was pinned while the run stood still has no history yet.
      const now = x.at(-1) === flow.time ? undefined : sampleAt(domainOf(flow), quantity.values, point);
      return { label: `Probe ${i + 1}`, x: now ? [...x, flow.time] : x, y: now ? [...y, now[0]] : y };
    });
    return { title: 'Probes', x: timeAxis(flow.steady), y: { label: quantity.label, unit: quantity.unit }, curves };
  }
}
