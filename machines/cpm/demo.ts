/** The demo: a menu, read by BBLINE, from which to try each editor. A warm boot starts it again. */
import { setup } from 'xstate';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { described } from '../../src/components/chart/described.ts';
import { act, type Outbox } from '../../src/components/chart/act.ts';
import { type Component, component, omitting } from '../../src/engine/component.ts';
import { CRLF, LF, withCaret } from './ascii.ts';
import { BDOS, type LineResult } from './bdos.ts';
import { BLINE } from './bline.ts';
import { INLINE } from './inline.ts';
import type { Choice, DemoProgram } from './programs.ts';
import { EVENTS } from './descriptions.phrases.ts';
import { sayOfDemo as say } from './charts.phrases.ts';

interface DemoContext {
  readonly program: DemoProgram;
}

type DemoEvent = ReturnedEvent<LineResult>;

function lineOf({ result }: DemoEvent): string {
  return result?.outcome === 'returned' ? result.line : '';
}

function isChosen({ program }: DemoContext, event: DemoEvent, choice: Choice): boolean {
  return program.words[choice].includes(lineOf(event).trim());
}

function print(send: Outbox['send'], text: string): void {
  send(BDOS, { type: 'print', text: text.replaceAll(LF, CRLF) });
}

function filledIn(template: string, line: string): string {
  return template.replace(/\{line\}|\{count\}/g, (field) =>
    field === '{line}' ? Array.from(line, withCaret).join('') : String(line.length),
  );
}

const demoMachine = setup({
  types: { context: {} as DemoContext, events: {} as DemoEvent, input: {} as DemoProgram },
  guards: {
    isWarmBoot: ({ event }) => event.result?.outcome === 'warm-boot',
    isBlank: ({ event }) => lineOf(event).trim() === '',
    choseBline: ({ context, event }) => isChosen(context, event, 'bline'),
    choseBbline: ({ context, event }) => isChosen(context, event, 'bbline'),
    choseInline: ({ context, event }) => isChosen(context, event, 'inline'),
    chosePassword: ({ context, event }) => isChosen(context, event, 'password'),
    choseKeys: ({ context, event }) => isChosen(context, event, 'keys'),
  },
  actions: {
    signOn: act(({ before, send }) => print(send, before.program.signOn)),
    noteWarmBoot: act(({ before, send }) => print(send, before.program.warmBoot)),
    listKeys: act(({ before, send }) => print(send, before.program.texts.keys)),
    readChoice: act(({ before, send }) => {
      print(send, before.program.prompt);
      send(BLINE, { type: 'BBLINE', capitalize: true });
    }),
    callBline: act(({ before: { program }, send }) => {
      print(send, program.texts.bline);
      send(BLINE, { type: 'BLINE', size: program.blineSize, capitalize: false });
    }),
    callBbline: act(({ before, send }) => {
      print(send, before.program.texts.bbline);
      send(BLINE, { type: 'BBLINE', capitalize: true });
    }),
    callInline: act(({ before, send }) => {
      print(send, before.program.texts.inline);
      send(INLINE, { type: 'INLINE', echo: true });
    }),
    callInlineWithoutEcho: act(({ before, send }) => {
      print(send, before.program.texts.password);
      send(INLINE, { type: 'INLINE', echo: false });
    }),
    reportLine: act(({ before, event, send }) => print(send, filledIn(before.program.report, lineOf(event)))),
    reportLength: act(({ before, event, send }) => {
      print(send, filledIn(before.program.passwordReport, lineOf(event)));
    }),
    complain: act(({ before, event, send }) => print(send, filledIn(before.program.unknown, lineOf(event)))),
  },
}).createMachine({
  id: 'demo',
  ...described(say.demo(), {
    guards: {
      isWarmBoot: say.isWarmBoot(),
      isBlank: say.isBlank(),
      choseBline: say.choseBline(),
      choseBbline: say.choseBbline(),
      choseInline: say.choseInline(),
      chosePassword: say.chosePassword(),
      choseKeys: say.choseKeys(),
    },
    events: EVENTS,
  }),
  context: ({ input }) => ({ program: input }),
  initial: 'signingOn',
  states: {
    signingOn: { ...described(say.signingOn()), entry: 'signOn', always: 'choosing' },
    warmBooting: { ...described(say.warmBooting()), entry: 'noteWarmBoot', always: 'signingOn' },
    choosing: {
      ...described(say.choosing()),
      entry: 'readChoice',
      on: {
        returned: [
          { guard: 'isWarmBoot', target: 'warmBooting' },
          { guard: 'choseBline', target: 'trying.bline' },
          { guard: 'choseBbline', target: 'trying.bbline' },
          { guard: 'choseInline', target: 'trying.inline' },
          { guard: 'chosePassword', target: 'askingPassword' },
          { guard: 'choseKeys', actions: ['listKeys', 'readChoice'] },
          { guard: 'isBlank', actions: 'readChoice' },
          { actions: ['complain', 'readChoice'] },
        ],
      },
    },
    trying: {
      ...described(say.trying()),
      on: {
        returned: [
          { guard: 'isWarmBoot', target: 'warmBooting' },
          { target: 'choosing', actions: 'reportLine' },
        ],
      },
      initial: 'bline',
      states: {
        bline: { ...described(say.bline()), entry: 'callBline' },
        bbline: { ...described(say.bbline()), entry: 'callBbline' },
        inline: { ...described(say.inline()), entry: 'callInline' },
      },
    },
    askingPassword: {
      ...described(say.askingPassword()),
      entry: 'callInlineWithoutEcho',
      on: { returned: { target: 'choosing', actions: 'reportLength' } },
    },
  },
});

export function demo(program: DemoProgram): Component {
  return component(demoMachine, {
    input: program,
    talksTo: [BDOS, BLINE, INLINE],
    fingerprint: omitting([], () => null),
  });
}
