import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import rrule from 'rrule';
import { describe, expect, it } from 'vitest';
import { addDays, dayOf, LAST_DAY, monthOf, monthStart, numberOf } from '../src/domain/days.js';
import { expand } from '../src/domain/expand.js';
import { inOrder, positionAt } from '../src/domain/order.js';
import { ruleFrom } from '../src/domain/presets.js';
import { parseRule } from '../src/domain/rule.js';

const days = (rule, start, count, from = start, to = LAST_DAY) =>
  expand(parseRule(rule), numberOf(start), numberOf(from), numberOf(to)).take(count).map(dayOf).toArray();

// The examples of RFC 5545, section 3.8.5.3. They are not part of this project.
const file = path.join(process.env.CONFORMANCE_DIR ?? '../shared/conformance', 'rrule/rfc5545.json');
describe.skipIf(!existsSync(file))('the examples of RFC 5545', () => {
  it.each(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [{}])('$name', (example) => {
    const { rrule: rule, dtstart, expected, complete, exdate = [] } = example;
    const found = days(rule, dtstart.slice(0, 10), 1000).filter((day) => !exdate.some((time) => time.startsWith(day)));
    expect(complete ? found : found.slice(0, expected.length)).toEqual(expected);
  });
});

it('agrees with rrule.js, wherever the range begins', () => {
  const some = (...values) => fc.uniqueArray(fc.constantFrom(...values), { minLength: 1, maxLength: 3 });
  const part = (name, values) =>
    fc.option(
      values.map((value) => `${name}=${value}`),
      { nil: '', freq: 2 },
    );
  const weekdays = some('MO', 'WE', 'SA', 'SU');
  const months = part('BYMONTH', some(1, 3, 12));
  const shapes = [
    ['DAILY', months, part('BYMONTHDAY', some(1, 15, -1))],
    ['WEEKLY', months, part('BYDAY', weekdays)],
    ['MONTHLY', part('BYMONTHDAY', some(1, 29, 30, 31, -1, -3)), part('BYDAY', weekdays)],
    ['MONTHLY', weekdays.map((list) => `BYDAY=${list}`), part('BYSETPOS', fc.constantFrom('1', '2,-1'))],
    ['MONTHLY', part('BYDAY', some('1MO', '5FR', '-1SU', '-2TU'))],
    ['YEARLY', months, part('BYDAY', some('1MO', '-1SU', '4TH'))],
    ['YEARLY', part('BYYEARDAY', some(1, 60, 366, -1, -366))],
    ['YEARLY', some(1, 20, -2).map((list) => `BYWEEKNO=${list}`), weekdays.map((list) => `BYDAY=${list}`)],
  ];
  const common = [
    part('INTERVAL', fc.integer({ min: 1, max: 5 })),
    part('COUNT', fc.integer({ min: 1, max: 30 })),
    part('WKST', fc.constantFrom('SU', 'WE')),
  ];
  const rules = fc
    .oneof(
      ...shapes.map(([frequency, ...parts]) =>
        fc.tuple(fc.constant(`FREQ=${frequency as string}`), ...parts, ...common),
      ),
    )
    .map((parts) => parts.filter(Boolean).join(';'));
  fc.assert(
    fc.property(rules, fc.integer({ min: 10_000, max: 30_000 }).map(dayOf), fc.nat(900), (rule, start, offset) => {
      const [from, to] = [addDays(start, offset), addDays(start, offset + 1200)];
      const theirs = new rrule.RRule({ ...rrule.RRule.parseString(rule), dtstart: new Date(start) }).between(
        new Date(from),
        new Date(to),
        true,
      );
      expect(days(rule, start, Infinity, from, to)).toEqual(theirs.map((date) => date.toISOString().slice(0, 10)));
    }),
    { seed: 6, numRuns: 400 },
  );
});

it('knows where every month begins', () => {
  for (let month = 12; month < 120_000; month++) {
    const day = monthStart(month);
    if (!dayOf(day).endsWith('-01') || monthOf(day) !== month || monthOf(day - 1) !== month - 1)
      expect.unreachable(dayOf(day));
  }
  expect(dayOf(monthStart(2027 * 12 + 1))).toBe('2027-02-01');
});

it.each([
  ['2027-01-31', 'month', ['2027-01-31', '2027-02-28', '2027-03-31', '2027-04-30']],
  ['2028-01-30', 'month', ['2028-01-30', '2028-02-29', '2028-03-30', '2028-04-30']],
  ['2028-02-29', 'year', ['2028-02-29', '2029-02-28', '2030-02-28', '2031-02-28', '2032-02-29']],
])('from %s, the picker’s every %s falls on a short month’s last day and returns', (start, unit, expected) => {
  expect(days(ruleFrom(start, unit), start, expected.length)).toEqual(expected);
});

it('keeps the RFC’s meaning of a raw rule', () => {
  expect(days('FREQ=MONTHLY', '2027-01-31', 3)).toEqual(['2027-01-31', '2027-03-31', '2027-05-31']);
  // The 52nd week of 1998 ends in 1999, which rrule.js misses.
  expect(days('FREQ=YEARLY;BYWEEKNO=52;BYDAY=SA;WKST=SU', '1998-01-05', 1)).toEqual(['1999-01-02']);
  expect(days('FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO', '2073-01-01', 1)).toEqual(['2112-02-29']);
});

it.each([
  'FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30',
  'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;COUNT=5',
  'FREQ=DAILY;INTERVAL=7;BYDAY=TU',
])('ends for %s, which never matches', (rule) => expect(days(rule, '0001-01-01', 1)).toEqual([]));

it.each([
  ['FREQ=HOURLY', 'whole days'],
  ['every day', 'no part of a rule'],
  ['BYDAY=MO', 'needs FREQ'],
  ['FREQ=SOMETIMES', 'invalid frequency'],
  ['FREQ=DAILY;INTERVAL=0', 'INTERVAL cannot be'],
  ['FREQ=DAILY;COUNT=2.5', 'COUNT cannot be'],
  ['FREQ=DAILY;COUNT=10001', 'at most 10000'],
  ['FREQ=DAILY;COUNT=2;UNTIL=20270101', 'not both'],
  ['FREQ=DAILY;UNTIL=20270230', 'no real day'],
  ['FREQ=DAILY;FREQ=WEEKLY', 'twice'],
  ['FREQ=MONTHLY;BYMONTHDAY=0', 'BYMONTHDAY cannot be'],
  ['FREQ=MONTHLY;BYMONTHDAY=32', 'BYMONTHDAY'],
  ['FREQ=WEEKLY;BYDAY=2MO', 'numbered BYDAY'],
  ['FREQ=WEEKLY;BYDAY=XX', 'invalid BYDAY'],
])('refuses %s', (rule, cause) => expect(() => parseRule(rule)).toThrow(cause));

it('puts a row where it is dropped, by writing that row alone', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { maxLength: 60 }), (moves) => {
      let rows = Array.from({ length: 6 }, (_, id) => ({
        id: String(id),
        createdAt: '2027-01-01T00:00:00.000Z',
        position: null,
      }));
      for (const [from, to] of moves) {
        const others = rows.toSpliced(from, 1);
        rows = others.toSpliced(to, 0, {
          ...rows[from],
          position: positionAt(others, to, rows[from].id, '2027-01-02T00:00:00.000Z'),
        });
        expect(inOrder(rows.toReversed())).toEqual(rows);
      }
    }),
    { seed: 3 },
  );
});
