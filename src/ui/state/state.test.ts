import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fail } from '../../foam/problem';
import { editCase, openCase, redo, undo, useCase } from './caseStore';
import { extendHistory, RECENT_STEPS } from './history';
import { useToasts } from './toasts';

describe('the case store', () => {
  const write = (text, merge = undefined) => editCase(text, (files) => new Map(files).set('a', text), { merge });
  const text = () => useCase.getState().files.get('a');
  beforeEach(() => {
    vi.useFakeTimers();
    openCase({ name: 'test', files: new Map([['a', 'start']]), origin: { kind: 'new' } });
  });
  afterEach(() => vi.useRealTimers());

  test('undoes and redoes, and a new edit ends the redo', () => {
    write('one');
    write('two');
    undo();
    undo();
    undo();
    expect(text()).toBe('start');
    redo();
    expect(text()).toBe('one');
    write('other');
    redo();
    expect(text()).toBe('other');
  });

  test('takes a drag as one step, and a later drag as another', () => {
    write('1', 'drag');
    write('2', 'drag');
    vi.advanceTimersByTime(5000);
    write('3', 'drag');
    write('4', 'drag');
    undo();
    expect(text()).toBe('2');
    undo();
    expect(text()).toBe('start');
  });

  test('records no step for an edit that changes nothing or fails', () => {
    write('start');
    expect(editCase('bad', () => fail('A bracket is missing.'))).toBe(false);
    expect(useCase.getState().past).toEqual([]);
    expect(useToasts.getState().toasts.at(-1).message).toBe('A bracket is missing.');
  });
});

describe('the history of steps', () => {
  const steps = (from, count) => Array.from({ length: count }, (_, i) => ({ step: from + i }));

  test('stays bounded and even over a long run, with the newest steps whole', () => {
    let history = [];
    for (let from = 1; from <= 100_000; from += 100) {
      history = extendHistory(history, steps(from, 100));
      expect(history.length).toBeLessThanOrEqual(2000);
    }
    expect(history[0].step).toBe(1);
    expect(history.slice(-RECENT_STEPS)).toEqual(steps(100_001 - RECENT_STEPS, RECENT_STEPS));
    expect(Math.max(...history.slice(1).map(({ step }, i) => step - history[i].step))).toBeLessThan(300);
  });

  test('drops the steps that a run from an earlier time replaces', () => {
    expect(extendHistory(steps(1, 10), steps(4, 2))).toEqual(steps(1, 5));
  });
});
