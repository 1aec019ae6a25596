import type { CaseFiles } from '../foam/caseFiles';
import { type Problem, ProblemList } from '../foam/problem';
import { readDictionary } from '../foam/resolve';
import { Scanner } from '../foam/scanner';

const COMPILES = 'makes OpenFOAM compile and run C++';

const RISKS: readonly (readonly [RegExp, string])[] = [
  [/#\s*(codeStream|calc|codeBlock|codeDict)\b/, COMPILES],
  [/\b(coded\w*|\w+Coded\w*)\b/, COMPILES],
  [
    /\b(systemCall|executeCalls|writeCalls|endCalls|externalCoupled\w*|runTimePython)\b/,
    'makes OpenFOAM run other programs',
  ],
  // OpenFOAM's own libraries are named without a folder.
  [/\b\w*[lL]ibs?\b[^;{}/$]{0,500}[/$][^\s;)]{0,80}/, 'makes OpenFOAM load a library that is not its own'],
  [/#\s*s?include\w*\s*"(\/|~|\.\.\/\.\.|\$(?!\{?FOAM_CASE))/, 'makes OpenFOAM read a file outside the case'],
];

const MOST_WARNINGS = 20;
const REMEDY = 'Froth never runs it. Read it before you run the case, above all if someone else wrote it.';

/** Comments become spaces, so that places stay as they are. */
const withoutComments = (text: string): string =>
  text.replace(/"(?:[^"\\\n]|\\.){0,1000}"|(?<=^|[\s;{}()])(?:\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/g, (found) =>
    found[0] === '"' ? found : found.replace(/[^\n]/g, ' '),
  );

/** Finds what OpenFOAM would compile or execute, both as it is written and as macros would spell it. */
export function executableEntries(files: CaseFiles): Problem[] {
  const found: Problem[] = [];
  for (const [file, text] of files) {
    if (file.endsWith('.md') || /^constant\/polyMesh\/(points|faces|owner|neighbour)$/.test(file)) continue;
    const isSmall = text.length < 1e6;
    const written = isSmall ? withoutComments(text) : text;
    const expanded =
      isSmall && text.includes('$')
        ? new ProblemList().attempt(() => readDictionary(files, file).toString())
        : undefined;
    for (const [pattern, effect] of RISKS) {
      const direct = pattern.exec(written);
      const [match] = direct ?? pattern.exec(expanded ?? '') ?? [];
      if (match === undefined) continue;
      const source = new Scanner(file, text).source(direct?.index ?? 0, direct ? direct.index + match.length : 0);
      found.push({ severity: 'warning', message: `'${match.slice(0, 60)}' ${effect}.`, source, remedy: REMEDY });
    }
    if (found.length >= MOST_WARNINGS) break;
  }
  return found;
}
