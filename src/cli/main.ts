#!/usr/bin/env node
import { CaseError } from '../foam/problem';
import { formatLabelled } from '../simulation/log';
import { parseCommandLine, UsageError } from './arguments';
import { terminal } from './terminal';

async function main(): Promise<void> {
  const request = parseCommandLine(process.argv.slice(2));
  if (request.command === 'print') terminal.log(request.text);
  else if (request.command === 'run') await (await import('./run')).run(request);
  else if (request.command === 'mesh') await (await import('./mesh')).mesh(request);
  else await (await import('./serve')).serve(request);
  terminal.finish();
  // A GPU device would keep the process alive.
  if (request.command === 'run') terminal.exit(0);
}

function describe(error: unknown): string {
  if (error instanceof CaseError) return error.problems.map(formatLabelled).join('\n');
  if (!(error instanceof Error)) return `Error: ${String(error)}`;
  if (process.env.FROTH_DEBUG) return error.stack ?? error.message;
  const isExpected = error instanceof UsageError || 'syscall' in error;
  return `Error: ${error.message}${isExpected ? '' : '\n  This may be a defect in Froth. FROTH_DEBUG=1 shows where it arose.'}`;
}

main().catch((error: unknown) => {
  terminal.warn(describe(error));
  terminal.exit(error instanceof UsageError ? 2 : 1);
});
