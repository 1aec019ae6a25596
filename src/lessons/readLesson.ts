// Reads a lesson's Markdown: a title, a summary, and a step for each second-level heading.
import type { Token, Tokens } from 'marked';
import type { Dictionary } from '../foam/dictionary';
import { FoamCase } from '../foam/foamCase';
import { pathInsideCase } from '../foam/includes';
import { checkLimit } from '../foam/limits';
import { fail, ProblemList, type Source } from '../foam/problem';
import { Scanner } from '../foam/scanner';
import { isInCaseLayout, whyIgnored } from '../share/litter';
import { LESSON_FILE } from './file';
import { LESSON_VERSION, type Lesson, type Prediction, type Step } from './lesson';
import { blocksOf } from './markdown';
import { NO_EXERCISE, readExercise } from './readExercise';
import { refuseOthers } from './refuseOthers';

export const LESSON_LIMITS = { characters: 40_000, steps: 40 } as const;

interface Block {
  readonly token: Token;
  readonly source: Source;
}

const isHeading = ({ token }: Block, depth: number): boolean => token.type === 'heading' && token.depth === depth;
const isSettings = ({ token }: Block): boolean => token.type === 'code' && token.lang === 'froth';
const isPrediction = ({ token }: Block): boolean => token.type === 'list' && token.items[0].task;
const pathOf = ({ token }: Block): string | undefined =>
  token.type === 'code' ? /^file\s+(\S+)$/.exec(token.lang ?? '')?.[1] : undefined;
const textOf = ({ token }: Block): string => ('text' in token ? token.text : '');
const prose = (blocks: readonly Block[]): Token[] =>
  blocks.filter((block) => !isSettings(block) && !pathOf(block)).map(({ token }) => token);

/** All before the block is blanked, so that a mistake is reported at its own place in the lesson. */
function dictionaryOf(block: Block, text: string): Dictionary {
  const before = text.slice(0, text.indexOf('\n', block.source.start) + 1).replace(/[^\n]/g, ' ');
  return new FoamCase(new Map([[LESSON_FILE, before + textOf(block)]])).dictionary(LESSON_FILE);
}

/** The index of the one block that passes `test`, or -1. */
function only(blocks: readonly Block[], test: (block: Block) => boolean, what: string): number {
  const [first, second] = blocks.filter(test);
  if (second) fail(`A step has one ${what} at most.`, second.source, "Begin another step with '## '.");
  return blocks.indexOf(first);
}

function readPrediction({ token, source }: Block): Prediction {
  const { items } = token as Tokens.List;
  if (items.length < 2 || items.filter(({ checked }) => checked).length !== 1)
    fail('A prediction needs two options or more, of which one is right.', source, "Mark the right one with '[x]'.");
  return {
    options: items.map(({ tokens, text }) => ({ text: tokens, plain: text })),
    right: items.findIndex(({ checked }) => checked),
  };
}

function readFiles(blocks: readonly Block[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const block of blocks) {
    const path = pathOf(block);
    if (!path) continue;
    if (pathInsideCase(path) !== path || !isInCaseLayout(path) || whyIgnored(path) || path === LESSON_FILE)
      fail(`A lesson cannot write '${path}'.`, block.source, "Name a file of the case, such as 'system/equations'.");
    files.set(path, `${textOf(block)}\n`);
  }
  return files;
}

function readStep([heading, ...blocks]: readonly Block[], text: string, earlier: readonly Step[]): Step {
  const [predicts, sets] = [only(blocks, isPrediction, 'prediction'), only(blocks, isSettings, "'froth' block")];
  if (sets >= 0 && predicts > sets)
    fail("The prediction must come before the step's 'froth' block.", blocks[predicts].source);
  const end = sets < 0 ? blocks.length : sets;
  const measured = earlier.flatMap(({ measures }) => measures.map(({ name }) => name));
  return {
    ...(sets < 0 ? NO_EXERCISE : readExercise(dictionaryOf(blocks[sets], text), measured)),
    title: textOf(heading),
    files: readFiles(blocks),
    opening: prose(blocks.slice(0, predicts < 0 ? end : predicts)),
    prediction: predicts < 0 ? undefined : readPrediction(blocks[predicts]),
    task: predicts < 0 ? [] : prose(blocks.slice(predicts + 1, end)),
    closing: prose(blocks.slice(end)),
  };
}

function readBuiltIn(header: Dictionary): string | undefined {
  if (header.integer('version', LESSON_VERSION) > LESSON_VERSION)
    fail('This lesson was written for a newer Froth.', header.get('version').source, 'Reload the page to update it.');
  refuseOthers(header, ['version', 'case']);
  return header.word('case', '') || undefined;
}

function readAll(text: string, problems: ProblemList): Omit<Lesson, 'problems'> {
  checkLimit(text.length, LESSON_LIMITS.characters, 'characters in this lesson');
  const scanner = new Scanner(LESSON_FILE, text);
  const parts: Block[][] = [[]];
  for (const { token, start } of blocksOf(text)) {
    const block = { token, source: scanner.source(start, start + token.raw.trimEnd().length) };
    if (isHeading(block, 2)) parts.push([]);
    parts[parts.length - 1].push(block);
  }
  const [head, ...sections] = parts;
  const [title, header] = [head.find((block) => isHeading(block, 1)), head.find(isSettings)];
  const builtIn = header && readBuiltIn(dictionaryOf(header, text));
  if (sections.length === 0)
    fail('The lesson has no steps.', scanner.source(0, 0), "Begin each with '## ' and a title.");
  checkLimit(sections.length, LESSON_LIMITS.steps, 'steps in this lesson');
  const steps: Step[] = [];
  for (const section of sections) steps.push(...(problems.attempt(() => [readStep(section, text, steps)]) ?? []));
  return {
    title: title ? textOf(title) : 'Lesson',
    summary: prose(head.filter((block) => block !== title)),
    builtIn,
    steps,
  };
}

/** A lesson with any problems cannot be taught until they are mended. */
export function readLesson(text: string): Lesson {
  const problems = new ProblemList();
  const lesson = problems.attempt(() => readAll(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'), problems));
  return { title: 'Lesson', summary: [], steps: [], ...lesson, problems: problems.all };
}
