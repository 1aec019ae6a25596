import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { nearest } from '../foam/registry';
import type { BackendChoice } from '../simulation/types';

export class UsageError extends Error {}

export interface CaseRequest {
  readonly source: string;
  readonly out?: string;
}

export interface RunRequest extends CaseRequest {
  readonly backend: BackendChoice;
  readonly quiet: boolean;
  /** Undefined: only if the same run was interrupted. */
  readonly resume?: boolean;
}

export interface ServeRequest {
  readonly port?: number;
  readonly host: string;
}

export type Request =
  | { readonly command: 'print'; readonly text: string }
  | ({ readonly command: 'run' } & RunRequest)
  | ({ readonly command: 'mesh' } & CaseRequest)
  | ({ readonly command: 'serve' } & ServeRequest);

interface Command {
  readonly usage: string;
  readonly summary: string;
  /** Each option as it is written, with its help. */
  readonly options: Readonly<Record<string, string>>;
}

const OUT = { '--out <dir>': 'Write a whole case there. By default a folder is written in place.' };
const CASE_HELP = "<case> is a folder, a zip or tar.gz, a blockMeshDict, or a built-in case's name, such as cavity.";

const COMMANDS: Readonly<Record<string, Command>> = {
  run: {
    usage: 'run <case>',
    summary: "Mesh if there is no polyMesh, set the fields, and run controlDict's application.",
    options: {
      '--backend <auto|cpu|gpu>': "auto by default. gpu needs the npm package 'webgpu', and never falls back.",
      ...OUT,
      '--resume': 'Go on from the latest time written. An interrupted run does so by itself.',
      '--no-resume': 'Start where controlDict says, even after an interrupted run.',
      '--quiet': 'Leave out the log of each step.',
    },
  },
  mesh: {
    usage: 'mesh <case>',
    summary: 'Write constant/polyMesh from blockMeshDict, and print its quality.',
    options: OUT,
  },
  serve: {
    usage: 'serve',
    summary: 'Serve the page.',
    options: {
      '--port <n>': 'By default 4173, or the next that is free.',
      '--host <address>': '127.0.0.1 by default. 0.0.0.0 lets other machines in.',
    },
  },
};

function helpFor(names: readonly string[]): string {
  const sections = names.map((name) => {
    const { usage, summary, options } = COMMANDS[name];
    const rows = Object.entries(options).map(([option, help]) => `    ${option.padEnd(26)}${help}`);
    return [`froth ${usage} [options]`, `  ${summary}`, ...rows].join('\n');
  });
  const title = `Froth ${version}: finite-volume CFD from OpenFOAM's case files.`;
  return [title, ...sections, ...(names.join() === 'serve' ? [] : [CASE_HELP])].join('\n\n');
}

function refuse(noun: string, word: string, choices: readonly string[]): never {
  const guess = nearest(word, choices);
  throw new UsageError(
    `Unknown ${noun} '${word}'. ${guess ? `Did you mean '${guess}'?` : `The choices are: ${choices.join(', ')}.`}`,
  );
}

function readOptions(
  args: string[],
  command: Command,
): { values: Map<string, string | undefined>; positionals: string[] } {
  const known = Object.keys(command.options).map((option) => option.split(' '));
  const options = Object.fromEntries(
    known.map(([flag, value]) => [flag.slice(2), { type: value ? 'string' : 'boolean' } as const]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const [flag, wanted] =
      known.find(([name]) => name === token.rawName) ??
      refuse(
        'option',
        token.rawName,
        known.map(([name]) => name),
      );
    if (wanted && (!token.value || token.value.startsWith('--')))
      throw new UsageError(`${flag} needs a value: ${flag} ${wanted}`);
    values.set(token.name, token.value);
  }
  return { values, positionals };
}

export function parseCommandLine([name = 'help', ...args]: string[]): Request {
  const names = Object.keys(COMMANDS);
  if (name === '--version' || name === '-v') return { command: 'print', text: version };
  if (['help', '--help', '-h'].includes(name))
    return { command: 'print', text: helpFor(names.includes(args[0]) ? [args[0]] : names) };
  if (!names.includes(name)) refuse('command', name, names);
  if (args.includes('--help') || args.includes('-h')) return { command: 'print', text: helpFor([name]) };

  const { values, positionals } = readOptions(args, COMMANDS[name]);
  if (positionals.length !== (name === 'serve' ? 0 : 1)) {
    throw new UsageError(`Usage: froth ${COMMANDS[name].usage} [options]. See froth ${name} --help.`);
  }
  if (name === 'serve') {
    const port = values.get('port');
    if (port && !(/^\d+$/.test(port) && Number(port) < 65536))
      throw new UsageError(`'${port}' is not a port from 0 to 65535.`);
    return { command: name, port: port ? Number(port) : undefined, host: values.get('host') ?? '127.0.0.1' };
  }
  const request = { source: positionals[0], out: values.get('out') };
  if (name === 'mesh') return { command: name, ...request };
  const backend = values.get('backend') ?? 'auto';
  if (backend !== 'auto' && backend !== 'cpu' && backend !== 'gpu') refuse('backend', backend, ['auto', 'cpu', 'gpu']);
  const resume = values.has('no-resume') ? false : values.has('resume') || undefined;
  return { command: 'run', ...request, backend, quiet: values.has('quiet'), resume };
}
