// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is OpenFOAM's own syntax.
import { expect, it } from 'vitest';
import { ProblemList } from '../problem';
import { parseDictionary, readDictionary } from '../resolve';
import { filesOf, problemsFrom } from '../testing/cases';

const VARIABLES = 'n 3; r 0.5; m -2; v (3 4 0); s { t 10; } formula "1 + 1";';
const evaluated = (text: string) => parseDictionary(`${VARIABLES}\nx ${text};`).get('x').text;
const stream = (code: string) => `#codeStream { codeInclude #{ #include "pointField.H" #}; code #{ ${code} #}; }`;

it.each([
  ['#eval{ 1 + 2*$n - 4/8 }', '6.5'],
  ['#eval "$n/2"', '1.5'],
  ['#eval #{ 2-$m // note\n #}', '4'],
  ['${{ $n > 2 && !($r == 1) ? -1 : 1 }}', '-1'],
  ['#eval{ round(cos(degToRad(60)) * ${s.t}) }', '5'],
  ['#eval{ max($r, pow(2, $n)) % 5 }', '3'],
  ['#eval{ mag(vector$v) + $v.y() + $[(vector) v].x() }', '12'],
  ['#eval{ (vector(1, 0, 0) ^ vector(0, 1, 0)) * $r }', '(0 0 0.5)'],
  ['#eval{ $formula }', '2'],
  ['#calc "$s.t/$r"', '20'],
  ['#calc "Foam::sqrt(4.0) * constant::mathematical::pi"', String(2 * Math.PI)],
  ['#calc "label($n*$r) + (int) 2.9"', '3'],
  ['#calc "$<vector>v & $<vector>v"', '25'],
  ['(#calc "-$r" #neg $n 0)', '(-0.5 -3 0)'],
])('evaluates %s', (text, value) => {
  expect(evaluated(text)).toBe(value);
});

it('divides whole numbers in #calc as C++ does, and warns of it', () => {
  const notices = new ProblemList();
  expect(readDictionary(filesOf({ f: 'n 3; x #calc "$n/2"; y #calc "$n/2.";' }), 'f', notices).toString()).toBe(
    'n 3; x 1; y 1.5;',
  );
  expect(notices.all).toMatchObject([{ severity: 'warning', message: expect.stringContaining('3/2 is 1') }]);
});

it('fills a list of points and mirrors it', () => {
  const code = `pointField front(2);
    front[0] = point($r, 0, -1); front[1] = point(1, 2, -1);
    const label half = front.size();
    front.setSize(2*half);
    for (label k = 0; k < half; ++k) { const point& q = front[k]; front[half + k] = point(q.x(), q.y(), -q.z()); }
    os << front;`;
  expect(evaluated(stream(code))).toBe('((0.5 0 -1) (1 2 -1) (0.5 0 1) (1 2 1))');
});

it('copies values, but changes them through a reference', () => {
  const code = `List<point> a({point(1, 1, 1), point(2, 2, 2)}); pointField b(a);
    forAll(b, i) { point own = b[i]; own.x() = 9; point& shared = b[i]; if (i == 0) shared.z() *= -1; else shared.y()--; }
    a.append(b); a.replace(0, 0); os << "spline 0 1" << nl << a;`;
  expect(evaluated(stream(code))).toBe('spline 0 1 ((0 1 1) (0 2 2) (0 1 -1) (0 1 2))');
});

it.each([
  ['#eval{ 2^3 }', 'pow(a, b)'],
  ['#eval{ 1/0 }', 'Infinity'],
  ['#eval{ n + 1 }', "Did you mean '$n'"],
  ['#eval{ sqr(1 }', "expected ')'"],
  ['#calc "sqrtt(4)"', "Did you mean 'sqrt'"],
  ['#eval{ constructor(1) }', "no function 'constructor'"],
  [stream('system("ls");'), "no function 'system'"],
  [stream('OFstream file("a");'), "no 'OFstream'"],
  [stream('pointField p(1); p[1] = point(0, 0, 0);'), 'outside a list of 1'],
])('refuses %s', (text, message) => {
  expect(problemsFrom(() => evaluated(text))[0].message).toContain(message);
});

it('names the line inside the code', () => {
  expect(problemsFrom(() => evaluated(stream('label a = 1;\nlabel b = 2;\nos << c;')))[0].source?.line).toBe(4);
});
