// Reads the `froth` block of a step.
import { bodies, readChoice, readSettings, readSlider } from '../edit/notes';
import type { Dictionary } from '../foam/dictionary';
import { checkLimit } from '../foam/limits';
import { fail } from '../foam/problem';
import { readViewSetting } from '../post/caseView';
import { formulaMistake } from './checks';
import { type Check, type Exercise, PANELS } from './lesson';
import { readMeasure } from './measures';
import { refuseOthers } from './refuseOthers';

const MOST_MEASURES = 20;
const USUAL_TOLERANCE = 0.02;

const KEYWORDS = ['set', 'view', 'show', 'cell', 'run', 'use', 'sliders', 'choices', 'measures', 'given', 'checks'];

export const NO_EXERCISE: Exercise = {
  settings: [],
  view: {},
  panels: [],
  run: 'live',
  use: [],
  sliders: [],
  choices: [],
  measures: [],
  given: '',
  checks: [],
};

function readCheck(body: Dictionary, given: string, names: readonly string[]): Check {
  const isQuestion = body.has('ask');
  refuseOthers(body, isQuestion ? ['ask', 'answer', 'tolerance', 'hint'] : ['holds', 'ask', 'hint']);
  const key = isQuestion ? 'answer' : 'holds';
  const check = { name: body.name, formula: body.word(key), hint: body.word('hint', 'That is not it yet.') };
  const mistake = formulaMistake(check.formula, given, names);
  if (mistake) fail(mistake.message, body.get(key).source, mistake.remedy);
  if (!isQuestion) return { ...check, kind: 'condition' };
  return { ...check, kind: 'question', label: body.word('ask'), tolerance: body.scalar('tolerance', USUAL_TOLERANCE) };
}

/** `earlier` names the measures of the steps before, which its checks may use too. */
export function readExercise(block: Dictionary, earlier: readonly string[]): Exercise {
  refuseOthers(block, KEYWORDS);
  const measures = bodies(block, 'measures').map(readMeasure);
  checkLimit(measures.length, MOST_MEASURES, 'measures in one step', block.source);
  const given = block.words('given', []).join('\n');
  const names = [...earlier, ...measures.map(({ name }) => name)];
  return {
    settings: block.has('set') ? readSettings(block) : [],
    view: Object.assign({}, ...block.subDictOrEmpty('view').entries.map(readViewSetting)),
    panels:
      block
        .find('show')
        ?.as((value) => (value.atList ? value.list().all((list) => list.choice(PANELS)) : [value.choice(PANELS)])) ??
      [],
    cell: block.has('cell') ? block.integer('cell') : undefined,
    run: block.choice('run', ['live', 'again', 'still'], 'live'),
    use: block.words('use', []),
    sliders: bodies(block, 'sliders').map(readSlider),
    choices: bodies(block, 'choices').map(readChoice),
    measures,
    given,
    checks: bodies(block, 'checks').map((body) => readCheck(body, given, names)),
  };
}
