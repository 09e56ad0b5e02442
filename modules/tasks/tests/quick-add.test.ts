import { expect, it } from 'vitest';
import { understand } from '../src/domain/quick-add.js';

const [home, office, ada] = [
  { id: '1', name: 'Home' },
  { id: '2', name: 'Home office' },
  { id: '3', name: 'Ada Lovelace' },
];
// A Wednesday.
const known = {
  today: '2027-01-13',
  dayFirst: false,
  projects: [home, office],
  labels: [{ id: '4', name: 'bills' }],
  people: [ada],
};

it.each([
  [
    'Pay rent every month on the 1st #home !1',
    { title: 'Pay rent', rrule: 'FREQ=MONTHLY;BYMONTHDAY=1', dueDate: '2027-02-01', project: home, priority: 1 },
  ],
  ['#home office Tidy up tomorrow', { title: 'Tidy up', project: office, dueDate: '2027-01-14' }],
  [
    'Dig #garden @Bills @outside +ada p2',
    {
      title: 'Dig',
      project: { name: 'garden' },
      labels: [{ id: '4' }, { name: 'outside' }],
      assignee: { id: '3' },
      priority: 2,
    },
  ],
  ['Report by Friday', { title: 'Report', dueDate: '2027-01-15' }],
  ['Renew in 2 weeks', { title: 'Renew', dueDate: '2027-01-27' }],
  ['File taxes on Jan 5', { title: 'File taxes', dueDate: '2028-01-05' }],
  ['Dentist tomorrow at 3pm', { title: 'Dentist at 3pm', dueDate: '2027-01-14' }],
  ['Stand-up every weekday', { title: 'Stand-up', rrule: 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', dueDate: '2027-01-13' }],
  ['Gym every mon, thu and Saturday', { title: 'Gym', rrule: 'FREQ=WEEKLY;BYDAY=MO,TH,SA', dueDate: '2027-01-14' }],
  ['Bins every other Tuesday', { title: 'Bins', rrule: 'FREQ=WEEKLY;INTERVAL=2;BYDAY=TU', dueDate: '2027-01-19' }],
  ['Board every 2nd Tuesday of the month', { title: 'Board', rrule: 'FREQ=MONTHLY;BYDAY=2TU', dueDate: '2027-02-09' }],
  ['Invoice every month on the 31st', { title: 'Invoice', rrule: 'FREQ=MONTHLY;BYMONTHDAY=-1', dueDate: '2027-01-31' }],
  [
    'VAT every quarter starting March 30',
    { title: 'VAT', rrule: 'FREQ=MONTHLY;INTERVAL=3;BYMONTHDAY=28,29,30;BYSETPOS=-1', dueDate: '2027-03-30' },
  ],
  ['Birthday every year on March 5', { title: 'Birthday', rrule: 'FREQ=YEARLY', dueDate: '2027-03-05' }],
  [
    'Water every 3 days after completion',
    { title: 'Water', rrule: 'FREQ=DAILY;INTERVAL=3', repeatsFromCompletion: true },
  ],
  ['Pills every day until Feb 5', { title: 'Pills', rrule: 'FREQ=DAILY;UNTIL=20270205', dueDate: '2027-01-13' }],
  ['Swim every Monday until June', { title: 'Swim', rrule: 'FREQ=WEEKLY;BYDAY=MO;UNTIL=20270601' }],
  ['Run daily from Friday until March 3', { title: 'Run', rrule: 'FREQ=DAILY;UNTIL=20270303', dueDate: '2027-01-15' }],
  ['Stir every day until it is done', { title: 'Stir until it is done', rrule: 'FREQ=DAILY' }],
  ['Wait until Friday', { title: 'Wait', dueDate: '2027-01-15' }],
  ['Cake every year on Feb 29', { title: 'Cake', rrule: 'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=-1', dueDate: '2028-02-29' }],
  ['Air everything every March 5', { title: 'Air everything', rrule: 'FREQ=YEARLY', dueDate: '2027-03-05' }],
  ['Cake every 5th of March', { title: 'Cake', rrule: 'FREQ=YEARLY', dueDate: '2027-03-05' }],
  ['Cake every year on the 5th of March', { title: 'Cake', rrule: 'FREQ=YEARLY', dueDate: '2027-03-05' }],
  [
    'Pay every month on the 1st and 15th',
    { title: 'Pay', rrule: 'FREQ=MONTHLY;BYMONTHDAY=1,15', dueDate: '2027-01-15' },
  ],
  ['Lunch tomorrow 12-1pm', { title: 'Lunch 12-1pm', dueDate: '2027-01-14' }],
  ['Plan next week', { title: 'Plan', dueDate: '2027-01-20' }],
  ['Call p1 tomorrow', { title: 'Call', priority: 1, dueDate: '2027-01-14' }],
  ['Call 2/3 about the roof', { title: 'Call about the roof', dueDate: '2027-02-03' }],
  ['Stretch daily', { title: 'Stretch', rrule: 'FREQ=DAILY' }],
])('reads %s', (text, expected) => expect(understand(text, known)).toMatchObject(expected));

it.each([
  'Fix bug #123 in C# for a@example.com',
  'Ask May about the sun hats now',
  'Write the weekly report',
  'Read "every day #home tomorrow"',
  'Prepare Monday’s agenda',
  'Buy 3 apples +2 pears!1',
  'Open https://example.com/2027-01-20/#home',
  'Tomorrow',
  'Buy 1/2 gallon of milk',
  'Prepare the 2 day workshop',
  'Call in 30 minutes',
  'Read p2 of the contract',
])('leaves %s alone', (text) => expect(understand(text, known)).toEqual({ title: text, labels: [] }));

it('leaves a project in the title where none can be chosen', () => {
  expect(understand('Find card #home', { ...known, projects: undefined }).title).toBe('Find card #home');
});

it('reads a numeric date as the person’s region does', () => {
  expect([false, true].map((dayFirst) => understand('Call 2/3', { ...known, dayFirst }).dueDate)).toEqual([
    '2027-02-03',
    '2027-03-02',
  ]);
});
