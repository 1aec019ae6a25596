// Typesets expressions as TeX. Names and numbers are the only text that passes through, and the lexer has vetted them.
import { type Dimensions, formatNamedUnits, isDimensionless } from '../tensor/dimensions';
import { at, type Quantity } from '../tensor/quantity';
import { rankOf } from '../tensor/types';
import type { CalculatorLine } from './calculator';
import {
  type BinaryOperator,
  contains,
  type Expression,
  PRECEDENCE,
  PREFIX_PRECEDENCE,
  type Statement,
} from './syntax';
import type { Term } from './terms';

type Terms = ReadonlyMap<Expression, Term>;

/** TeX, and how tightly it holds together. */
type Piece = readonly [tex: string, precedence: number];

const ATOM = 20;
/** A fraction or a function of something: whole as a factor, but not under a power. */
const FACTOR = 15;

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega)(?![a-z]{2})(.*)$/;

const SYMBOLS: Partial<Record<BinaryOperator, string>> = {
  '==': '=',
  '<=': '\\le',
  '>=': '\\ge',
  '&': '\\cdot',
  '&&': '\\mathbin{:}',
  '&&&': '\\mathbin{\\overset{3}{\\cdot}}',
  '^': '\\times',
};

const upright = (text: string): string => `\\mathrm{${text.replaceAll('_', '\\_')}}`;
const round = (tex: string): string => `\\left(${tex}\\right)`;
const atLeast = (precedence: number, [tex, own]: Piece): string => (own < precedence ? round(tex) : tex);

export function nameTex(name: string, bold = false): string {
  if (name === 'deltaT') return '\\Delta t';
  const greek = GREEK.exec(name);
  const parts = greek ?? /^([A-Za-z])(_\w+|\d*|[A-Za-z]\d*)$/.exec(name);
  const symbol = parts ? (greek ? '\\' : '') + parts[1] : upright(name);
  const subscript = parts?.[2] ? `_{${upright(parts[2].replace(/^_/, ''))}}` : '';
  return (
    (bold ? `\\${greek ? 'boldsymbol' : 'mathbf'}{${parts ? symbol : name.replaceAll('_', '\\_')}}` : symbol) +
    subscript
  );
}

function numberPiece(value: number): Piece {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(7));
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return [String(rounded), ATOM];
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return [`${mantissa === '1' ? '' : `${mantissa}{\\times}`}10^{${Number(exponent)}}`, FACTOR];
}

const unitsTex = (dimensions: Dimensions): string =>
  isDimensionless(dimensions)
    ? ''
    : `\\;\\mathrm{${formatNamedUnits(dimensions)
        .replace(/\^([\d.e+-]+)/g, '^{$1}')
        .replaceAll(' ', '\\,')}}`;

const rows = (cells: readonly (readonly string[])[]): string =>
  `\\begin{pmatrix}${cells.map((row) => row.join(' & ')).join(' \\\\ ')}\\end{pmatrix}`;

/** A value with its units. A third-rank tensor is shown as three matrices, one for each first index. */
export function quantityTex(value: Quantity): string {
  const axes = ['x', 'y', 'z'];
  const entry = (name: string): string => numberPiece(at(value, name))[0];
  const matrix = (first: string): string => rows(axes.map((i) => axes.map((j) => entry(first + i + j))));
  const byRank = [
    () => entry(''),
    () => round(axes.map(entry).join(',\\ ')),
    () => matrix(''),
    () => axes.map((i) => `${matrix(i)}_{${i}jk}`).join('\\ '),
  ];
  return byRank[rankOf(value.type)]() + unitsTex(value.dimensions);
}

const product = (pieces: readonly Piece[]): Piece =>
  pieces.length === 1
    ? pieces[0]
    : [pieces.map((piece) => atLeast(PRECEDENCE['*'], piece)).join('\\,'), PRECEDENCE['*']];
const applied = (operator: string, operand: Piece): Piece => [`${operator} ${atLeast(FACTOR, operand)}`, FACTOR];
const raised = (base: Piece, exponent: string): Piece => [`{${atLeast(ATOM, base)}}^{${exponent}}`, FACTOR];
const lowered = (base: Piece, index: string): Piece => [`{${atLeast(ATOM, base)}}_{${index}}`, ATOM];
const bars = ([tex]: Piece): Piece => [`\\left|${tex}\\right|`, ATOM];
const rate = (operand: Piece): Piece => [`\\frac{\\partial ${atLeast(FACTOR, operand)}}{\\partial t}`, FACTOR];
const gradient = (operand: Piece): Piece => applied('\\nabla', operand);
const tensorRows = (pieces: readonly Piece[], order: readonly number[]): Piece => [
  rows([0, 3, 6].map((first) => order.slice(first, first + 3).map((i) => pieces[i][0]))),
  ATOM,
];

/** By name and number of arguments. Whatever is missing here is set as a plain function. */
const NOTATION: Readonly<Record<string, (...operands: Piece[]) => Piece>> = {
  'ddt/1': rate,
  'ddt/2': (...both) => rate(product(both)),
  'd2dt2/1': (a) => [`\\frac{\\partial^2 ${atLeast(FACTOR, a)}}{\\partial t^2}`, FACTOR],
  'd2dt2/2': (rho, a) => applied('\\frac{\\partial}{\\partial t}', product([rho, rate(a)])),
  'laplacian/1': (a) => applied('\\nabla^2', a),
  'laplacian/2': (gamma, a) => applied('\\nabla\\cdot', product([gamma, gradient(a)])),
  'div/1': (a) => applied('\\nabla\\cdot', a),
  'div/2': (...both) => applied('\\nabla\\cdot', product(both)),
  'grad/1': gradient,
  'gGrad/1': (a) => applied('\\nabla_{\\mathrm{G}}', a),
  'lsGrad/1': (a) => applied('\\nabla_{\\mathrm{LS}}', a),
  'snGrad/1': (a) => applied('\\nabla^{\\perp}_f', a),
  'sqrGradGrad/1': (a) => raised(bars(gradient(gradient(a))), '2'),
  'curl/1': (a) => applied('\\nabla\\times', a),
  'Sp/2': (...both) => product(both),
  'SuSp/2': (...both) => product(both),
  'interpolate/1': (a) => lowered(a, 'f'),
  'flux/1': (a) => [`\\mathbf{S}_f\\cdot ${lowered(a, 'f')[0]}`, PRECEDENCE['&']],
  'surfaceSum/1': (a) => applied('\\sum_f', a),
  'domainIntegrate/1': (a) => [`\\int ${atLeast(PRECEDENCE['*'], a)}\\,\\mathrm{d}V`, FACTOR],
  'mag/1': bars,
  'abs/1': bars,
  'magSqr/1': (a) => raised(bars(a), '2'),
  'sqr/1': (a) => raised(a, '2'),
  'pow/2': (a, [n]) => raised(a, n),
  'inv/1': (a) => raised(a, '-1'),
  'T/1': (a) => raised(a, '\\mathsf{T}'),
  'sqrt/1': ([a]) => [`\\sqrt{${a}}`, FACTOR],
  'cbrt/1': ([a]) => [`\\sqrt[3]{${a}}`, FACTOR],
  'log/1': ([a]) => [`\\ln${round(a)}`, FACTOR],
  'lgamma/1': ([a]) => [`\\ln\\Gamma${round(a)}`, FACTOR],
  ...Object.fromEntries(
    ['j0', 'j1', 'y0', 'y1'].map((name) => [
      `${name}/1`,
      ([a]: Piece): Piece => [`${name[0].toUpperCase()}_${name[1]}${round(a)}`, FACTOR],
    ]),
  ),
  'vector/3': (...parts) => [round(parts.map(([tex]) => tex).join(',\\ ')), ATOM],
  'tensor/9': (...parts) => tensorRows(parts, [0, 1, 2, 3, 4, 5, 6, 7, 8]),
  'symmTensor/6': (...parts) => tensorRows(parts, [0, 1, 2, 1, 3, 4, 2, 4, 5]),
  '.T/1': (a) => raised(a, '\\mathsf{T}'),
  '.oldTime/1': (a) => raised(a, '\\mathrm{o}'),
  '.faceInterpolate/1': (a) => lowered(a, 'f'),
  '.V/1': () => ['V', ATOM],
  '.C/1': () => ['\\mathbf{C}', ATOM],
  '.Cf/1': () => ['\\mathbf{C}_f', ATOM],
  '.Sf/1': () => ['\\mathbf{S}_f', ATOM],
  '.magSf/1': () => ['|\\mathbf{S}_f|', ATOM],
  'solve/1': (a) => a,
};

function binaryPiece(operator: BinaryOperator, left: Piece, right: Piece): Piece {
  if (operator === '/') return [`\\frac{${left[0]}}{${right[0]}}`, FACTOR];
  const own = PRECEDENCE[operator];
  // Mixed products always get their brackets, so that the reader sees how they were grouped.
  const isProduct = own > PRECEDENCE['+'];
  const first = atLeast(isProduct ? PRECEDENCE['*'] : own, left);
  let second = atLeast(isProduct ? PRECEDENCE['*'] : own + 1, right);
  if (own >= PRECEDENCE['+'] && second.startsWith('-')) second = round(second);
  const symbol = operator === '*' ? (/^\d/.test(second) ? '\\times' : '\\,') : (SYMBOLS[operator] ?? operator);
  return [`${first} ${symbol} ${second}`, own];
}

function piece(node: Expression, terms: Terms): Piece {
  const operands = node.operands
    .filter(({ kind }) => kind !== 'string' || node.kind !== 'call')
    .map((operand) => piece(operand, terms));
  const [a, b, c] = operands;
  switch (node.kind) {
    case 'number':
      return numberPiece(node.value);
    case 'string':
      return ['\\dots', ATOM];
    case 'name':
      return [nameTex(node.name, (terms.get(node)?.value.type ?? 'scalar') !== 'scalar'), ATOM];
    case 'units':
      return [atLeast(FACTOR, a) + unitsTex(node.dimensions), PRECEDENCE['&']];
    case 'prefix':
      return [(node.operator === '-' ? '-' : '{*}') + atLeast(PREFIX_PRECEDENCE + 1, a), PREFIX_PRECEDENCE];
    case 'binary':
      return binaryPiece(node.operator, a, b);
    case 'choice':
      return [`\\begin{cases}${b[0]} & \\text{if } ${a[0]} \\\\ ${c[0]} & \\text{otherwise}\\end{cases}`, 0];
    default: {
      const name = node.callee.text.replace(/^.*::/, '');
      if (node.kind === 'member' && /^[xyz]+$/.test(name)) return lowered(a, name);
      const [tex, precedence] = NOTATION[`${node.kind === 'member' ? '.' : ''}${name}/${operands.length}`]?.(
        ...operands,
      ) ?? [`\\mathop{${upright(name)}}${round(operands.map(([operand]) => operand).join(', '))}`, FACTOR];
      return [node.callee.text.startsWith('fvm::') ? `\\underline{${tex}}` : tex, precedence];
    }
  }
}

/** With the checker's `terms`, vectors and tensors are set in bold. Implicit terms are underlined. */
export const expressionTex = (node: Expression, terms: Terms = new Map()): string => piece(node, terms)[0];

/** One line for each statement that a step carries out. */
export function statementsTex(statements: readonly Statement[], terms: Terms): { start: number; tex: string }[] {
  return statements.flatMap((statement) => {
    const { start } = statement;
    if (statement.kind === 'repeat') {
      const body = statementsTex(statement.body, terms).map((line) => ({ ...line, tex: `\\quad ${line.tex}` }));
      return [{ start, tex: `\\text{${statement.count} times:}` }, ...body];
    }
    if (statement.kind === 'broken' || !statement.value) return [];
    const tex = expressionTex(statement.value, terms);
    if (statement.kind === 'expression') return [{ start, tex }];
    if (statement.kind === 'declaration' && /^(constant|.*Field)$/.test(statement.keyword.text)) return [];
    const value = terms.get(statement.value)?.value;
    const name = nameTex(statement.name.text, !!value && value.type !== 'scalar' && !value.unknown);
    const relation = statement.kind === 'assignment' ? '\\leftarrow' : value?.unknown ? '\\colon\\ ' : '=';
    return [{ start, tex: `${name} ${relation} ${tex}` }];
  });
}

/** Such as `s = a . b = 3 m`. A line that only states a value shows it once. */
export function calculationTex({ name, expression, value }: CalculatorLine, terms: Terms): string {
  const isWorkedOut = contains(
    expression,
    (part) => part.kind === 'name' || part.kind === 'binary' || ('callee' in part && part.callee.text !== value.type),
  );
  const sides = [name && nameTex(name, value.type !== 'scalar'), isWorkedOut && expressionTex(expression, terms)];
  return [...sides.filter(Boolean), quantityTex(value)].join(' = ');
}
