// A student's answers, as Markdown to hand in.
import type { Plot } from '../post/plot';
import { safeName } from '../share/caseFile';
import type { Lesson, Step } from './lesson';
import { type Progress, recordOf, type StepRecord, stepsDone } from './progress';

/** The name, less its ending, of the files that hold a plot of a step. */
export const plotName = (step: number, { title }: Plot): string => `step-${step + 1}-${safeName(title)}`;

function linesOf({ prediction, checks, measures }: Step, record: StepRecord): string[] {
  const { answers, tries, passed } = record;
  const lines: string[] = [];
  const predicted = prediction?.options[record.prediction ?? -1];
  if (predicted) {
    const verdict =
      passed || checks.length === 0 ? (record.prediction === prediction.right ? ' (right)' : ' (wrong)') : '';
    lines.push(`Prediction${verdict}: ${predicted.plain}`);
  }
  for (const check of checks)
    if (check.kind === 'question' && answers[check.name]) lines.push(`${check.label}: \`${answers[check.name]}\``);
  for (const { name, label } of measures)
    if (label && passed) lines.push(`${label}: ${Number(passed.measured[name]?.toPrecision(4))}`);
  if (checks.length > 0) lines.push(passed ? `Passed at try ${tries}.` : `Not passed. Tries so far: ${tries}.`);
  return lines;
}

export function reportOf(lesson: Lesson, progress: Progress): string {
  const sections = lesson.steps.flatMap((step, k) => {
    const record = recordOf(progress, k);
    return [
      `## ${k + 1}. ${step.title}`,
      linesOf(step, record)
        .map((line) => `- ${line}`)
        .join('\n'),
      ...(record.passed?.plots ?? []).map((plot) => `![${plot.title}](${plotName(k, plot)}.png)`),
    ];
  });
  const count = `${stepsDone(lesson, progress)} of ${lesson.steps.length} steps done. Measured values are in SI units.`;
  return `${[`# ${lesson.title}`, count, ...sections].filter(Boolean).join('\n\n')}\n`;
}
