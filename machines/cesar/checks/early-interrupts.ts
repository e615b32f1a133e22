/** `early-interrupts`: interrupts are enabled before there is a handler, or a stack for it. */
import { SP } from '../../../devices/cpu/bus.ts';
import { INTE, IVET, REQUEST_BITS, TOP_BIT } from '../../../devices/cpu/ports.ts';
import type { Scene } from '../../../devices/cpu/traps.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { trapCheck } from './check.ts';

const say = phrases('cesar.earlyInterrupts', {
  enabled: {
    en: ({ by, missing }: { by: Text; missing: string[] }, w: Worder) =>
      `${w(by)} enables interrupts before ${missing.join(' and ')} ${missing.length > 1 ? 'are' : 'is'} set.\nA key or a tick that came now would derail the program. Write INTE last.`,
    pt: ({ by, missing }, w) =>
      `${w(by)} habilita as interrupções antes de inicializar ${missing.join(' e ')}.\nUma tecla ou um pulso do temporizador neste momento faria o programa se perder. Escreva em INTE por último.`,
  },
  taken: {
    en: ({ by, missing }: { by: Text; missing: string[] }, w: Worder) =>
      `an interrupt comes before ${w(by)}, with ${missing.join(' and ')} not set.\nStart with INTE at 0, and write it last.`,
    pt: ({ by, missing }, w) =>
      `uma interrupção chega antes de ${w(by)}, sem valor em ${missing.join(' e ')}.\nComece com INTE em 0, e escreva nele por último.`,
  },
});

interface Early {
  readonly how: 'enabled' | 'taken';
  readonly missing: string[];
}

function lookAt(scene: Scene<Early>, how: Early['how']): void {
  const { at, memory, registers } = scene;
  const missing = [...(memory[IVET] || memory[IVET + 1] ? [] : ['IVET']), ...(registers[SP] ? [] : ['R6'])];
  if (missing.length > 0) scene.report({ key: 0, at, detail: { how, missing } });
}

export const earlyInterrupts = trapCheck<Early, unknown>({
  kind: 'early-interrupts',
  isAdvisory: () => true,
  trap: ({ setup }) =>
    setup.compatibility
      ? undefined
      : {
          write: {
            area: [{ from: INTE, to: INTE }],
            spring(scene, { place, value }) {
              if (place === INTE && value & TOP_BIT && value & REQUEST_BITS) lookAt(scene, 'enabled');
            },
          },
          interrupt: (scene) => lookAt(scene, 'taken'),
        },
  explain: ({ at, detail: { how, missing } }, program, memory) =>
    say[how]({ by: program.cite(at, memory), missing }),
});
