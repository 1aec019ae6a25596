import { expect, it } from 'vitest';
import { listFolder } from '../../src/cli/input';
import { parseSyntax } from '../../src/foam/parser';
import { ProblemList } from '../../src/foam/problem';
import { readDictionary } from '../../src/foam/resolve';
import { printSyntax } from '../../src/foam/testing/printSyntax';
import { FileReading } from '../../src/share/importCase';
import { scratchFolder } from '../testing/folders';
import { examplesFolder, tryOpenFoam } from './testing/openfoam';

const UNREAD = /\.(m4|stl|stlb|obj|vtk|msh|ans|png|md|C|H|py|sh)$|(^|\/)(All\w+[.\w-]*|README[.\w]*)$/;

/** Every file in a case's own folders or with a header, by the folder of its case. */
async function exampleCases() {
  const cases = new Map<string, Map<string, string>>();
  for (const file of listFolder(examplesFolder())) {
    const path = file.path.replace(/\.gz$/, '');
    const text = UNREAD.test(path) ? undefined : await new FileReading().text(file);
    const root = /^(.*?\/)(?:system|constant|0[^/]*)\//.exec(path)?.[1] ?? path.replace(/[^/]*$/, '');
    if (text !== undefined) cases.set(root, (cases.get(root) ?? new Map()).set(path.slice(root.length), text));
  }
  return cases;
}

it("prints back every dictionary of OpenFOAM's examples, or refuses it by name", async () => {
  const counts = { printedBack: 0, alsoExpanded: 0, refusedByBoth: 0 };
  const refusedByFrothAlone: string[] = [];
  const unexpanded = new Map<string, number>();
  for (const [root, files] of await exampleCases()) {
    for (const [path, text] of files) {
      if (!/\bFoamFile\b/.test(text.slice(0, 3000)) && !/^(system|constant|0[^/]*)\//.test(path)) continue;
      const problems = new ProblemList();
      const tree = problems.attempt(() => parseSyntax(path, text));
      if (tree) {
        expect(printSyntax(tree) === text, root + path).toBe(true);
        counts.printedBack++;
        if (problems.attempt(() => readDictionary(files, path))) counts.alsoExpanded++;
        for (const { message } of problems.all.slice(0, 1)) unexpanded.set(message, (unexpanded.get(message) ?? 0) + 1);
      } else if (tryOpenFoam(scratchFolder([['file', text]]), 'foamDictionary', '-keywords', 'file').ok) {
        refusedByFrothAlone.push(root + path);
      } else counts.refusedByBoth++;
      for (const { source } of problems.all) expect(source?.line, root + path).toBeGreaterThan(0);
    }
  }
  console.log(counts, refusedByFrothAlone, unexpanded);
  expect(counts.printedBack).toBeGreaterThan(6000);
  // That one is written to show a mistake which OpenFOAM misses.
  expect(refusedByFrothAlone).toEqual(['IO/dictionary/missed-ending3.dict']);
});
