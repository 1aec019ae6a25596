// npm run validate -- [--backend cpu|gpu] [case ...]
import { parseArgs } from 'node:util';
import { builtIn } from '../../src/share/testing/cases';
import { BENCHMARK_STUDIES } from './benchmarkStudies';
import { EXACT_STUDIES } from './exactStudies';
import { type Figure, holds, Runner } from './study';

const STUDIES = { ...EXACT_STUDIES, ...BENCHMARK_STUDIES };

const short = (value: number): number => Number(value.toPrecision(5));

const lineOf = (figure: Figure): string =>
  `  ${holds(figure) ? 'ok  ' : 'MISS'} ${figure.label}: ${short(figure.value)}  [${figure.range.map(short).join(', ')}]`;

async function validate(name: string, runner: Runner): Promise<boolean> {
  console.log(name);
  try {
    const figures = await STUDIES[name](await builtIn(name), runner);
    for (const figure of figures) console.log(lineOf(figure));
    return figures.every(holds);
  } catch (error) {
    console.log(`  MISS ${error instanceof Error ? error.message : error}`);
    return false;
  }
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { backend: { type: 'string' } } });
  const { backend = 'cpu' } = values;
  const names = positionals.length > 0 ? positionals : Object.keys(STUDIES);
  if ((backend !== 'cpu' && backend !== 'gpu') || !names.every((name) => Object.hasOwn(STUDIES, name))) {
    console.error('Usage: npm run validate -- [--backend cpu|gpu] [case ...]');
    console.error(`The cases are: ${Object.keys(STUDIES).join(', ')}.`);
    return 2;
  }
  const missed: string[] = [];
  for (const name of names) if (!(await validate(name, new Runner(backend)))) missed.push(name);
  console.log(`${names.length - missed.length} of ${names.length} cases hold.`);
  if (missed.length > 0) console.log(`Missed: ${missed.join(', ')}.`);
  return missed.length > 0 ? 1 : 0;
}

// A GPU adapter would keep the process alive.
process.exit(await main());
