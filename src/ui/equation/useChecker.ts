import { useMemo } from 'react';
import { caseOf } from '../../edit/entries';
import { checkAgainst, EQUATIONS_FILE } from '../../equation/caseProgram';
import { checkProgram, type Program } from '../../equation/program';
import { fieldScope } from '../../equation/terms';
import { useCase } from '../state/caseStore';
import { useRun } from '../state/run';

/** Checks equations against the open case: its properties, and the fields of the solver that they run beside. */
export function useChecker(): (text: string) => Program {
  const files = useCase((state) => state.files);
  const fields = useRun((state) => state.fields);
  const running = useRun((state) => state.files?.get(EQUATIONS_FILE) ?? '');
  return useMemo(() => {
    const declared = checkProgram(running).names.map(({ name }) => name);
    const given = fieldScope(fields.filter(({ name }) => !declared.includes(name)).map((field) => [field.name, field]));
    let last: { text: string; program: Program } | undefined;
    return (text) => {
      if (last?.text !== text) last = { text, program: checkAgainst(caseOf(files), text, given) };
      return last.program;
    };
  }, [files, fields, running]);
}
