// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is OpenFOAM's own syntax.
import { describe, expect, it } from 'vitest';
import { dimViscosity } from '../tensor/dimensions';
import { applyEdits } from './edit';
import { parseSyntax } from './parser';
import { compilePattern } from './pattern';
import { ProblemList } from './problem';
import { parseDictionary, readDictionary } from './resolve';
import { filesOf, problemsFrom } from './testing/cases';
import { printSyntax } from './testing/printSyntax';

const expanded = (text: string) => parseDictionary(text).toString();

describe('layout', () => {
  it.each([
    ['Windows line ends, tabs and a mark', '\ufeffa\t1;\r\nb\r\n{\r\n\tc (1 2);\r\n}'],
    ['old Macintosh line ends', 'a 1; // one\rb { c (1 2); }'],
    ['no spaces', 'a 1;b{c(1\n2);}'],
    ['comments anywhere', 'a/* é */1;b// x\n{c (1/**/2);}// end'],
    ['spare semicolons', 'a 1;; b { c (1 2);; };'],
    ['a later entry', 'a 5; b { c 0; } a 1; b { c (1 2); }'],
  ])('reads %s, and prints it back', (_, text) => {
    expect(expanded(text)).toBe('a 1; b { c (1 2); }');
    expect(printSyntax(parseSyntax('f', text))).toBe(text);
  });

  it('keeps brackets and punctuation inside keywords', () => {
    const keys = ['div((nuEff*dev2(T(grad(U)))))', 'laplacian((1|A(U)),p)', 'alpha.water', '2ndInlet'];
    expect(parseDictionary(keys.map((key) => `${key} Gauss linear;`).join('')).keys).toEqual(keys);
  });

  it('knows the line and column of every item', () => {
    const { source } = parseDictionary('/* a\nb */\nv\n  (1\n   22);').read('v').list().items[1];
    expect(source).toMatchObject({ line: 5, column: 4, start: 20, end: 22 });
  });
});

describe('values', () => {
  it.each(['nu [0 2 -1 0 0 0 0] 0.01', '[0 2 -1 0 0] 1e-2', '.01', '[m^2 s^-1] 0.01', '0.01 [m^2/s]'])(
    'reads nu %s',
    (value) => {
      expect(parseDictionary(`nu ${value};`).dimensioned('nu', dimViscosity)).toBe(0.01);
    },
  );

  it.each(['3(2 2 2)', '3\n(2 2 2)', '(2 2 2)', '3{2}'])('reads the list %j', (list) => {
    expect(parseDictionary(`v ${list};`).vector('v')).toEqual([2, 2, 2]);
  });

  it('does not take a number before a point for a count', () => {
    const arc = parseDictionary('arc 0 3(1 2 3);').read('arc');
    expect([arc.integer(), arc.integer(), arc.vector()]).toEqual([0, 3, [1, 2, 3]]);
  });

  it.each([
    'uniform (1 2 -3e-5)',
    '(1 2 -3e-5)',
    'nonuniform List<vector> 2((1 2 -3e-5) /* c */ (1. +2 -0.00003))',
    'nonuniform List<vector> ((1 $two -3e-5)(1 2 -3E-05))',
    'nonuniform List<vector> 2{(1 2 -3e-5)}',
    'nonuniform 2((1 2 -3e-5)(1 2 -3e-5))',
  ])('reads the field value %s', (value) => {
    expect([...parseDictionary(`two 2; f ${value};`).field('f', 'vector', 2)]).toEqual([1, 2, -3e-5, 1, 2, -3e-5]);
  });
});

describe('macros', () => {
  it.each(['$a.b', '${a.b}', '$:a.b', '$!a/b', '$/a/b', '$../a/b', '$..a.b', '${$name}', '${a.${leaf}}', '${none:-7}'])(
    'expands %s',
    (macro) => {
      expect(parseDictionary(`a { b 7; } name a.b; leaf b; s { x ${macro}; }`).subDict('s').scalar('x')).toBe(7);
    },
  );

  it('takes the nearest definition, as it stood then', () => {
    expect(expanded('x 1; s { x 2; y $x; z $..x; n -$x; } x 3;')).toBe('x 3; s { x 2; y 2; z 1; n -2; }');
  });

  it('merges a dictionary without changing it', () => {
    expect(expanded('"p|q" { a 1; s { b 2; } } r { $p; a 3; s { c 4; } }')).toBe(
      '"p|q" { a 1; s { b 2; } } r { a 3; s { b 2; c 4; } }',
    );
  });

  it('refuses an unknown merge only where the settings are used', () => {
    const solvers = parseDictionary('pressure { a 1; }\nunused { $presure; }');
    expect(solvers.subDict('pressure').scalar('a')).toBe(1);
    expect(problemsFrom(() => solvers.subDict('unused').scalar('a', 0))).toMatchObject([
      { remedy: "Did you mean '$pressure'?" },
    ]);
  });

  it('points a value at its definition and at its use', () => {
    expect(parseDictionary('x 1;\ny $x;').get('y').items[0]).toMatchObject({ source: { line: 1 }, via: { line: 2 } });
  });
});

describe('patterns', () => {
  it('prefers a name, then the last group, then the last pattern', () => {
    const field = parseDictionary('inlet 1; wall 2; hot 3; ".*" 4; "in.*" 5;');
    const found = (name: string, ...groups: string[]) => field.findForPatch(name, groups)?.text;
    expect([found('inlet', 'wall'), found('inner', 'hot', 'wall'), found('inner'), found('top')]).toEqual([
      '1',
      '3',
      '5',
      '4',
    ]);
  });

  it('agrees with RegExp', () => {
    const names = ['', 'U', 'UFinal', 'k', 'wall', 'wall1', 'wall123', 'a.b', 'aab', 'div(phi,k)'];
    for (const pattern of [
      '(U|k)(Final)?',
      'wall[0-9]{1,2}',
      'wall\\d+',
      '^a\\.b$',
      '(a*)*b',
      '[^w].*',
      'div\\(phi,(k|e)\\)',
      '(|U)',
      'a{2}b',
      'wall.{2,}',
    ]) {
      expect(names.filter(compilePattern(pattern)), pattern).toEqual(
        names.filter((name) => new RegExp(`^(${pattern})$`).test(name)),
      );
    }
    expect(compilePattern('(?i)[[:alpha:]]ALL')('wall')).toBe(true);
  });

  it('does not backtrack', () => {
    expect(compilePattern('(a+)+(a|aa)*b')('a'.repeat(1000))).toBe(false);
  });
});

describe('directives', () => {
  it('includes files by any path that stays in the case', () => {
    const files = filesOf({
      '0/U': '#include "include/a"\n#include "$FOAM_CASE/b"\n#includeIfPresent "none"\nv ( #include "<system>/v" );',
      '0/include/a': 'FoamFile { object a; } a 1; #include "../../b"',
      b: 'b $a;',
      'system/v': '1 2 3',
    });
    expect(readDictionary(files, '0/U').toString()).toBe('a 1; b 1; v (1 2 3);');
  });

  it.each(['../../secret', '/etc/hostname', '~/x', '$HOME/x', '<etc>/x', 'C:/x'])('refuses to include %s', (path) => {
    const [problem] = problemsFrom(() => readDictionary(filesOf({ '0/U': `#include "${path}"`, secret: '' }), '0/U'));
    expect(problem.message).toContain('outside the case');
  });

  it.each([
    ['a 1; ab 2; c 3; d 4; #remove ("a.*" c)', 'd 4;'],
    ['s { a 1; } #inputMode overwrite\ns { b 2; }', 's { b 2; }'],
    ['a 1; #default a 2; #default b 3; b 4;', 'a 1; b 4;'],
    [
      'x 2; #ifeq $x 1\n a 1; #elif #eval{ $x > 1 }\n #if off\n a 2; #else\n a 3; #endif\n #else\n a 4; #endif',
      'x 2; a 3;',
    ],
    [
      '#includeFunc probes(p, U, points=((0 0 0)))',
      'probes(p,U,points=((000))) { type probes; fields (p U); points ((0 0 0)); }',
    ],
  ])('obeys %j', (text, result) => {
    expect(expanded(text)).toBe(result);
  });

  it('knows the constraint types', () => {
    const field = parseDictionary('#includeEtc "caseDicts/setConstraintTypes"');
    expect(field.findForPatch('front', ['wedge'])?.dictionary?.word('type')).toBe('wedge');
  });

  it('only warns of a broken function object', () => {
    const notices = new ProblemList();
    const control = readDictionary(
      filesOf({ c: 'functions { #include "gone"\n f { a $b; } } endTime 1;' }),
      'c',
      notices,
    );
    expect(control.scalar('endTime')).toBe(1);
    expect(notices.all.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });
});

describe('mistakes', () => {
  const read = (text: string) => {
    const file = parseDictionary(text, 'f');
    return [file.scalar('rho', 0), file.dimensioned('nu', dimViscosity), file.vector('v', [0, 0, 0])];
  };

  it.each([
    ['nu 0.01\nrho 1;', 1, "does not end with ';'", 'nu 0.01;\nrho 1;'],
    ['nu 0.01\nother 1;', 1, "does not end with ';'", 'nu 0.01;\nother 1;'],
    ['nu 1;\ns\n{\n  a b\n}', 4, "does not end with ';'", 'nu 1;\ns\n{\n  a b;\n}'],
    ['nu 1\ns\n{\n}', 1, "does not end with ';'", 'nu 1;\ns\n{\n}'],
    ['\nnu 0,01;', 2, 'decimal comma', '\nnu 0.01;'],
    ['nu 1; v (1, 0 0);', 1, 'spaces separate', 'nu 1; v (1 0 0);'],
    ['nu 1; div(phi, U) a;', 1, 'cannot hold a space', 'nu 1; div(phi,U) a;'],
    ['nu [0 2 -2 0 0] 1;', 1, 'is in m^2/s^2, but must be in m^2/s', 'nu [0 2 -1 0 0 0 0] 1;'],
  ])('finds and mends %j', (text, line, message, mended) => {
    const [problem] = problemsFrom(() => read(text));
    expect(problem).toMatchObject({ message: expect.stringContaining(message), source: { file: 'f', line } });
    expect(applyEdits(filesOf({ f: text }), problem.fix?.edits ?? []).get('f')).toBe(mended);
    read(mended);
  });

  it.each([
    ['a 1;\ns {\n b 1;', 2, "'{' is never closed"],
    ['a 1;\nv (1 2;\nb 1;', 2, "'(' is never closed"],
    ['a 1;\n}', 2, 'closes nothing'],
    ['\n/* a', 2, 'comment is never closed'],
    ['a "b;\n', 1, 'string is never closed'],
    ['nu 1;\nv (1 2);', 2, 'needs 3 numbers'],
    ['\n#inculde "a"', 2, "'#inculde'"],
    ['"*wall" 1;', 1, 'not a regular expression'],
    ['#include "f"', 1, 'includes itself'],
    ['#includeEtc "caseDicts/other"', 1, "lacks OpenFOAM's file 'caseDicts/other'"],
  ])('points at %j', (text, line, message) => {
    expect(problemsFrom(() => read(text))).toMatchObject([
      { message: expect.stringContaining(message), source: { line } },
    ]);
  });

  it('reports every unknown name together, with the nearest known one', () => {
    expect(problemsFrom(() => read('speed 1;\na $sped;\nb $other;'))).toMatchObject([
      { source: { line: 2 }, remedy: "Did you mean '$speed'?" },
      { source: { line: 3 } },
    ]);
  });

  it('points at a misspelt keyword', () => {
    const [problem] = problemsFrom(() => parseDictionary('a 1;\nendtime 2;').scalar('endTime'));
    expect(problem).toMatchObject({ source: { line: 2 }, remedy: expect.stringContaining("'endtime'") });
  });

  it('refuses a field of another mesh, or with a wrong count', () => {
    const field = (list: string) =>
      problemsFrom(() => parseDictionary(`f nonuniform List<scalar> ${list};`).field('f', 'scalar', 3));
    expect(field('2(1 2)')[0].message).toContain('has 2 values, but the mesh needs 3');
    expect(field('4(1 2 3)')[0].message).toContain('says that it has 4');
    expect(field('3(1 nan 3)')[0].message).toContain("'nan'");
  });
});
