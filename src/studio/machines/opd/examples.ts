/** Guided examples: short scenarios on the desk, each with the events at which to stop and what to say there. */
import { type Phrase, phrases } from '../../../messages/phrase.ts';
import type { Step } from '../../../scenario/schema.ts';
import type { EventLog } from '../../session/event-log.ts';

export interface ExampleStop {
  /** The receiver and the type of the event to stop after: the first such since the stop before. */
  readonly cue: readonly [component: string, event: string];
  readonly text: Phrase;
}

export interface Example {
  readonly title: Phrase;
  readonly steps: readonly Step[];
  readonly stops: readonly ExampleStop[];
}

/** A line takes 2 ms to draw, so keys at this interval arrive in mid-display. */
export const KEY_INTERVAL_MS = 2;

const ahead = phrases('studio.opd.typingAhead', {
  title: { en: 'Typing ahead', pt: 'Digitação antecipada' },
  chosen: {
    en: 'The key 2 has chosen the Message Pad, and the director starts it. The user will type on without waiting.',
    pt: 'A tecla 2 escolheu o Message Pad, e o director o inicia. O usuário vai continuar digitando sem esperar.',
  },
  early: {
    en: 'H arrives while the pad is still drawing its screen. Its keyboard channel is closed, so it cannot keep the key.',
    pt: 'O H chega enquanto o pad ainda desenha a tela. Seu canal de teclado está fechado, e não pode guardar a tecla.',
  },
  held: {
    en: 'The director holds the key instead, as a menu key. The i will join it.',
    pt: 'Quem guarda a tecla é o director, como tecla de menu. O i vai se juntar a ela.',
  },
  handed: {
    en: 'The pad has opened its keyboard, and the director hands both keys over, in order.',
    pt: 'O pad abriu o teclado, e o director lhe entrega as duas teclas, em ordem.',
  },
  read: {
    en: 'Field Editor asks for a key, and gets H at once from the type-ahead.',
    pt: 'O Field Editor pede uma tecla, e recebe na hora o H que estava guardado.',
  },
  second: {
    en: 'It has shown H, and now reads i. No key was lost.',
    pt: 'Ele mostrou o H, e agora lê o i. Nenhuma tecla se perdeu.',
  },
});

const suspension = phrases('studio.opd.suspension', {
  title: { en: 'A suspension in mid-display', pt: 'Uma suspensão no meio da exibição' },
  drawing: {
    en: 'The Message Pad has asked Waiter for a display of five lines. Waiter writes them one at a time.',
    pt: 'O Message Pad pediu ao Waiter uma exibição de cinco linhas. O Waiter as escreve uma de cada vez.',
  },
  asked: {
    en: 'suspend comes during the first line. The director only asks for the foreground: the pad keeps it until it answers.',
    pt: 'O suspend chega durante a primeira linha. O director apenas pede o primeiro plano: o pad fica com ele até responder.',
  },
  interrupted: {
    en: 'Waiter has let that line finish. It returns ERR.UV, “unexpected event”, with the display unfinished.',
    pt: 'O Waiter deixou essa linha terminar. Ele retorna ERR.UV, “evento inesperado”, com a exibição incompleta.',
  },
  vacant: {
    en: 'The pad gives the foreground up with WSUSP. Now nothing has it, though the half-drawn screen stays.',
    pt: 'O pad cede o primeiro plano com WSUSP. Agora ninguém o tem, embora a tela incompleta continue lá.',
  },
  lost: {
    en: 'A key typed now has no owner, and is lost.',
    pt: 'Uma tecla digitada agora não tem dono, e se perde.',
  },
  resumed: {
    en: 'After resume the pad re-enters Waiter with WMN1, which starts the display again from its first line.',
    pt: 'Depois do resume, o pad reentra no Waiter com WMN1, que recomeça a exibição da primeira linha.',
  },
  whole: {
    en: 'The display is whole, and the pad goes on as if nothing had happened.',
    pt: 'A exibição está completa, e o pad segue como se nada tivesse acontecido.',
  },
});

const abandon = phrases('studio.opd.abandon', {
  title: { en: 'An abandon during a transfer', pt: 'Um abandon durante uma transferência' },
  echoing: {
    en: 'Field Editor has read a key, and starts the transfer that will show it. That takes 2 ms.',
    pt: 'O Field Editor leu uma tecla, e inicia a transferência que vai mostrá-la. Isso leva 2 ms.',
  },
  told: {
    en: 'abandon comes in the middle. Field Editor cannot just return: a transfer of its own is under way.',
    pt: 'O abandon chega no meio. O Field Editor não pode simplesmente retornar: há uma transferência sua em andamento.',
  },
  cancelling: {
    en: 'So it cancels the transfer, and waits to hear that it is over.',
    pt: 'Então ele cancela a transferência, e espera saber que ela acabou.',
  },
  cancelled: {
    en: 'The transfer ends as cancelled, and the key is never drawn. Only now does Field Editor return ERR.UV.',
    pt: 'A transferência termina cancelada, e a tecla nunca é desenhada. Só agora o Field Editor retorna ERR.UV.',
  },
  dropped: {
    en: 'The pad takes the event, drops its draft, and ends.',
    pt: 'O pad recebe o evento, descarta o rascunho e termina.',
  },
  menu: {
    en: 'The director gives the foreground to the Top Level Menu.',
    pt: 'O director dá o primeiro plano ao Top Level Menu.',
  },
});

const timeOut = phrases('studio.opd.timeOut', {
  title: { en: 'A time-out', pt: 'Um time-out' },
  notified: {
    en: 'Field Editor is waiting for a key after “Hi” when timeout comes, as from a timer. Kernel will wake the pad.',
    pt: 'O Field Editor espera uma tecla depois de “Hi” quando chega o timeout, como de um temporizador. O Kernel vai acordar o pad.',
  },
  cancelling: {
    en: 'The event is not one of Field Editor’s own. It cancels its read, so that no key can go astray.',
    pt: 'O evento não é do Field Editor. Ele cancela sua leitura, para que nenhuma tecla se extravie.',
  },
  returned: {
    en: 'It returns ERR.UV with the text and the cursor so far, and leaves the event pending for the pad.',
    pt: 'Ele retorna ERR.UV com o texto e o cursor até ali, e deixa o evento pendente para o pad.',
  },
  redrawing: {
    en: 'The pad takes the time-out, and draws its screen again.',
    pt: 'O pad recebe o time-out, e desenha sua tela de novo.',
  },
  editing: {
    en: 'It calls Field Editor with the text that it kept, so the user goes on from “Hi”.',
    pt: 'Ele chama o Field Editor com o texto que guardou, e o usuário continua a partir de “Hi”.',
  },
});

const OPEN_PAD: readonly Step[] = [{ wait: '200ms' }, { type: '2' }];

export const examples: readonly Example[] = [
  {
    title: ahead.title(),
    steps: [...OPEN_PAD, { type: 'Hi' }, { wait: '100ms' }],
    stops: [
      { cue: ['pad', 'start'], text: ahead.chosen() },
      { cue: ['pad.keyboardChannel', 'key'], text: ahead.early() },
      { cue: ['director', 'key'], text: ahead.held() },
      { cue: ['pad.keyboardChannel', 'typeAhead'], text: ahead.handed() },
      { cue: ['pad.fieldEditor', 'keyRead'], text: ahead.read() },
      { cue: ['pad.fieldEditor', 'keyRead'], text: ahead.second() },
    ],
  },
  {
    title: suspension.title(),
    steps: [
      ...OPEN_PAD,
      { wait: '1ms' },
      { send: 'suspend' },
      { wait: '100ms' },
      { type: 'x' },
      { wait: '100ms' },
      { send: 'resume' },
      { wait: '100ms' },
    ],
    stops: [
      { cue: ['pad.waiter', 'noMoreEvents'], text: suspension.drawing() },
      { cue: ['director', 'suspend'], text: suspension.asked() },
      { cue: ['pad', 'interrupted'], text: suspension.interrupted() },
      { cue: ['kernel', 'takeScreen'], text: suspension.vacant() },
      { cue: ['director', 'key'], text: suspension.lost() },
      { cue: ['pad.waiter', 'WMN1'], text: suspension.resumed() },
      { cue: ['pad', 'returned'], text: suspension.whole() },
    ],
  },
  {
    title: abandon.title(),
    steps: [...OPEN_PAD, { wait: '100ms' }, { type: 'H' }, { send: 'abandon' }, { wait: '100ms' }],
    stops: [
      { cue: ['pad.fieldEditor', 'keyRead'], text: abandon.echoing() },
      { cue: ['pad.fieldEditor', 'abandon'], text: abandon.told() },
      { cue: ['pad.screenChannel', 'cancelWrite'], text: abandon.cancelling() },
      { cue: ['pad.fieldEditor', 'screenDone'], text: abandon.cancelled() },
      { cue: ['pad', 'abandon'], text: abandon.dropped() },
      { cue: ['topMenu.waiter', 'screenDone'], text: abandon.menu() },
    ],
  },
  {
    title: timeOut.title(),
    steps: [
      ...OPEN_PAD,
      { wait: '100ms' },
      { type: 'Hi' },
      { wait: '100ms' },
      { send: 'timeout' },
      { wait: '100ms' },
    ],
    stops: [
      { cue: ['director', 'timeout'], text: timeOut.notified() },
      { cue: ['pad.fieldEditor', 'timeout'], text: timeOut.cancelling() },
      { cue: ['pad', 'interrupted'], text: timeOut.returned() },
      { cue: ['pad', 'timeout'], text: timeOut.redrawing() },
      { cue: ['pad.fieldEditor', 'screenDone'], text: timeOut.editing() },
    ],
  },
];

/** The number of the event at each stop, as far as the log has them. */
export function eventsOfStops({ stops }: Example, log: EventLog): number[] {
  const ids: number[] = [];
  for (let id = 1; id <= log.length; id++) {
    const [component, type] = stops[ids.length]?.cue ?? [];
    const line = log.line(id);
    if (line?.to === component && line?.text.split(' ')[0] === type) ids.push(id);
  }
  return ids;
}
