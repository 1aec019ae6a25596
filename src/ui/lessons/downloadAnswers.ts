import { strToU8, zipSync } from 'fflate';
import type { Lesson } from '../../lessons/lesson';
import type { Progress } from '../../lessons/progress';
import { plotName, reportOf } from '../../lessons/report';
import { plotCsv } from '../../post/csv';
import { plotPng } from '../plots/plotPng';
import { download, fileName } from '../viewport/download';

/** A zip of the answers, with each step's plots as pictures and as numbers. */
export async function downloadAnswers(lesson: Lesson, progress: Progress): Promise<void> {
  const files: Record<string, Uint8Array> = { 'answers.md': strToU8(reportOf(lesson, progress)) };
  for (const [step, { passed }] of progress.records.entries()) {
    for (const plot of passed?.plots ?? []) {
      files[`${plotName(step, plot)}.csv`] = strToU8(plotCsv(plot));
      files[`${plotName(step, plot)}.png`] = new Uint8Array(await (await plotPng(plot)).arrayBuffer());
    }
  }
  download(`${fileName('answers')}.zip`, new Blob([zipSync(files)], { type: 'application/zip' }));
}
