/** `halt`: the processor has stopped. It may be meant to, but from outside it looks like a program that hangs. */
import { PC } from '../../../devices/cpu/bus.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { CPU } from '../../../devices/cpu/protocol.ts';
import { phrases, type Text, type Worder, word } from '../../../src/messages/phrase.ts';
import type { Check } from './check.ts';

const KIND = 'halt';

const say = phrases('cesar.halt', {
  finding: {
    en: ({ by }: { by: Text }, w: Worder) => `the processor halts, at ${w(by)}. No key or tick wakes it.`,
    pt: ({ by }, w) => `o processador para, em ${w(by)}. Nem o teclado nem o temporizador o acordam.`,
  },
});

export const halt: Check = {
  kind: KIND,
  isConcerned: ({ envelope }) => envelope.event.type === 'halt',
  condition: (program) => ({
    isAdvisory: true,
    delivery: ({ envelope, before }) =>
      envelope.to !== CPU ||
      envelope.event.type !== 'halt' ||
      program.allows(KIND, [program.labelAt(cpuOf(before).core.registers[PC]!)]),
    explain(world, _memory, _delivery, language) {
      const { previous, memory } = cpuOf(world).core;
      return word(say.finding({ by: program.cite(previous, memory) }), language);
    },
  }),
};
