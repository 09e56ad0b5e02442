import { expect, it } from 'vitest';
import { judge } from './diary.js';

const note = (what, attempt, at) => ({ what, id: 'job', attempt, pid: attempt, at });
const died = (at) => new Map([[1, { after: at - 10, by: at }]]);

it.each([
  ['one after the other', [note('start', 1, 0), note('end', 1, 50), note('start', 2, 100)], new Map(), 0, []],
  ['the first ends late', [note('start', 1, 0), note('start', 2, 100), note('end', 1, 150)], new Map(), 1, []],
  ['the first is killed', [note('start', 1, 0), note('start', 2, 100)], died(50), 0, [60]],
  ['the first is killed late', [note('start', 1, 0), note('start', 2, 100)], died(105), 1, []],
  ['the first never ends', [note('start', 1, 0), note('start', 2, 100)], new Map(), 1, []],
])('judges two runs when %s', (_, entries, deaths, overlaps, comebacks) => {
  expect(judge(entries, deaths)).toEqual({ runs: 2, overlaps, comebacks });
});
