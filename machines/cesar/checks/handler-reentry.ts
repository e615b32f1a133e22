/** `handler-reentry`: the handler is entered again before it has returned. */
import { INTE, TOP_BIT } from '../../../devices/cpu/ports.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { trapCheck } from './check.ts';

const KIND = 'handler-reentry';

const say = phrases('cesar.handlerReentry', {
  finding: {
    en: ({ before, enabler }: { before: Text; enabler: Text }, w: Worder) =>
      `the handler is entered again before it has returned, just before ${w(before)}.\n${w(enabler)} enables interrupts inside it. There is no need to: RTI does.`,
    pt: ({ before, enabler }, w) =>
      `o tratador é chamado de novo antes de retornar, logo antes de ${w(before)}.\n${w(enabler)} habilita as interrupções dentro dele. Não é preciso: o RTI faz isso.`,
  },
});

/** It remembers the instruction that enabled interrupts in a handler. */
export const handlerReentry = trapCheck<number, number>({
  kind: KIND,
  isAdvisory: () => true,
  trap: (program) => ({
    write: {
      area: [{ from: INTE, to: INTE }],
      spring(scene, { place, value }) {
        const enables = place === INTE && (value & ~scene.memory[INTE]! & TOP_BIT) !== 0;
        if (enables && scene.isInHandler) scene.memo = scene.at;
      },
    },
    interrupt(scene) {
      const { at, isInHandler, memo: enabler } = scene;
      if (!isInHandler) scene.memo = undefined;
      else if (enabler !== undefined && !program.allows(KIND, [program.labelAt(enabler)]))
        scene.report({ key: enabler, at: enabler, detail: at });
    },
  }),
  explain: ({ at, detail }, program, memory) =>
    say.finding({ before: program.cite(detail, memory), enabler: program.cite(at, memory) }),
});
