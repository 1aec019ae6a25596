import { expect, test } from 'vitest';
import { Pace } from './pace';
import { Timeline } from './timeline';

const state = (step) => ({ time: step / 10, step, clock: {}, arrays: new Map([['U', new Float64Array(125)]]) });

function filled(steps, capacity, isWritten = (_step) => false) {
  const timeline = new Timeline(capacity);
  for (let step = 0; step <= steps; step++) timeline.add(state(step), isWritten(step));
  return timeline;
}

test('a full timeline stays within its memory, keeps both ends, and thins out evenly', () => {
  const { bytes, times } = filled(1000, 20_000);
  expect(bytes).toBe(20_000);
  expect([times[0], times.at(-1)]).toEqual([0, 100]);
  expect(Math.max(...times.slice(1).map((time, i) => time - times[i]))).toBeLessThan(2 * (100 / 19));
});

test('write times outlast other frames', () => {
  expect(filled(1000, 20_000, (step) => step % 170 === 0).times).toEqual(expect.arrayContaining([17, 34, 51, 68, 85]));
});

test('a state larger than the whole allowance is not kept', () => {
  expect(filled(3, 999).times).toEqual([]);
});

test('going on from an earlier step replaces what came after it', () => {
  const timeline = filled(10, 1e6);
  timeline.add(state(4), false);
  expect(timeline.times).toEqual([0, 0.1, 0.2, 0.3, 0.4]);
  expect(timeline.nearest(0.26).step).toBe(3);
  expect(timeline.after(4)).toBeUndefined();
});

/** The milliseconds that a run of 1000 steps lasts, if each costs `cost` to compute. */
function lasts(settings, cost) {
  const pace = Object.assign(new Pace(), settings);
  let now = 0;
  for (let step = 0; step < 1000; step++) now += cost + pace.delay(0.01, 10, now + cost);
  return Math.round(now);
}

test('a fast run is held to a watchable pace, and a slow one is never held', () => {
  expect(lasts({}, 0.1)).toBe(12_000);
  expect(lasts({ speed: 4 }, 0.1)).toBe(3000);
  expect(lasts({ rate: 2 }, 0.1)).toBe(5000);
  expect(lasts({ speed: Infinity }, 0.1)).toBe(100);
  expect(lasts({}, 50)).toBe(50_000);
});
