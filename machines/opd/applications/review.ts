/** REVIEW: a look at another application's data, which leaves that application as it is. */
import { REVIEW } from '../director.ts';
import { described } from '../../../src/components/chart/described.ts';
import { READ } from '../waiter/block.ts';
import type { OpdApplication, OwnProgram } from './application.ts';
import { REVIEW_SCREEN } from './texts.ts';
import { sayOfReview as say } from './charts.phrases.ts';

interface ReviewData {
  /** An index into the applications that have a review. */
  shown: number;
  lines: readonly string[];
}

const DIGIT_ONE = 0x31;

export function review(applications: readonly OpdApplication[]): OwnProgram<ReviewData> {
  const subjects = applications.filter((application) => application.review !== undefined);
  const { displays, maxLines, maxWidth } = REVIEW_SCREEN;
  return {
    name: REVIEW,
    title: 'The review screen',
    data: { shown: 0, lines: [] },
    displays,
    start: (data, { interrupted }) => {
      data.shown = Math.max(
        0,
        subjects.findIndex(({ name }) => name !== interrupted),
      );
    },
    initial: 'reviewing',
    screens: {
      reviewing: {
        ...described(say.reviewing()),
        initial: 'askingApplication',
        states: {
          askingApplication: {
            ...described(say.askingApplication()),
            entry: 'askForLines',
            always: { guard: 'hasNoSubject', target: 'drawingFrame' },
            on: { description: { target: 'drawingFrame', actions: 'keepLines' } },
          },
          drawingFrame: {
            ...described(say.drawingFrame()),
            entry: 'drawFrame',
            on: { returned: 'showingLines' },
          },
          showingLines: {
            ...described(say.showingLines()),
            entry: 'showLines',
            on: {
              displayLine: { actions: 'formatLine' },
              returned: [
                { guard: 'choseSubject', target: 'askingApplication', actions: 'changeSubject' },
                { target: '#review.running.finished', actions: 'forgetLines' },
              ],
            },
          },
        },
      },
      finished: { ...described(say.finished()), type: 'final' },
    },
    guardDescriptions: {
      hasNoSubject: say.hasNoSubject(),
      choseSubject: say.choseSubject(),
    },
    guards: {
      hasNoSubject: () => subjects.length === 0,
      choseSubject: ({ event: { key = 0 } }) => subjects[key - DIGIT_ONE] !== undefined,
    },
    actions: {
      askForLines: ({ data, opd }) => {
        const subject = subjects[data.shown];
        if (subject === undefined) data.lines = [REVIEW_SCREEN.nothing];
        else opd.askForReview(subject.name);
      },
      keepLines: ({ data, event: { lines = [] } }) => {
        data.lines = lines.length > maxLines ? [...lines.slice(0, maxLines - 1), '...'] : [...lines];
      },
      drawFrame: ({ opd }) => opd.waiter({ display: 'frame', readFlag: READ.nothing }),
      showLines: ({ data, opd }) => {
        opd.waiter({ ownDisplay: true, lineCount: data.lines.length + 1, readFlag: READ.reviewKeys });
      },
      formatLine: ({ data, event: { line = 0 }, opd }) => {
        const tabs = subjects.map(({ title }, at) =>
          REVIEW_SCREEN.tab(at + 1, opd.quote(title), at === data.shown),
        );
        const text = opd.quote(data.lines[line - 1]?.slice(0, maxWidth) ?? '');
        opd.putString(line === 0 ? REVIEW_SCREEN.tabs + tabs.join('') : REVIEW_SCREEN.line(line - 1, text));
      },
      changeSubject: ({ data, event: { key = 0 } }) => {
        data.shown = key - DIGIT_ONE;
      },
      forgetLines: ({ data }) => {
        data.lines = [];
      },
    },
  };
}
