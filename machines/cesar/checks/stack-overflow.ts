/** `stack-overflow`: a push lands on code, on data or on the devices. */
import { SP } from '../../../devices/cpu/bus.ts';
import { IVET, TECST } from '../../../devices/cpu/ports.ts';
import { isWithin, type Range } from '../../../devices/cpu/trap-state.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { trapCheck } from './check.ts';
import type { Item } from './memory-map.ts';
import { hex, type Program } from './program.ts';

const KIND = 'stack-overflow';

/** `MOV #word,R6` and `MOV address,R6`. */
const [LOAD_CONSTANT, LOAD_VARIABLE] = [0x93c0 | SP, 0x9bc0 | SP];
/** With more than this on the stack, it has not merely started in a tight place. */
const DEEP_BYTES = 200;

const say = phrases('cesar.stackOverflow', {
  finding: {
    en: (
      { by, victim, address, cause }: { by: Text; victim: Text; address: string; cause: Text },
      w: Worder,
    ) => `${w(by)} pushes onto ${w(victim)}, at ${address}.\n${w(cause)}`,
    pt: ({ by, victim, address, cause }, w) =>
      `${w(by)} empilha sobre ${w(victim)}, em ${address}.\n${w(cause)}`,
  },
  interrupt: {
    en: ({ before }: { before: Text }, w: Worder) => `the interrupt before ${w(before)}`,
    pt: ({ before }, w) => `a interrupção antes de ${w(before)}`,
  },
  devices: { en: 'the display and the devices', pt: 'o visor e os periféricos' },
  unset: {
    en: 'R6 was never set, or was set too high. Start with an instruction such as MOV #H8000,R6.',
    pt: 'R6 nunca recebeu valor, ou recebeu um valor alto demais. Comece com uma instrução como MOV #H8000,R6.',
  },
  grown: {
    en: 'The stack has kept growing: a push lacks its pop, or a routine is called and never returns.',
    pt: 'A pilha não parou de crescer: algo é empilhado e não é desempilhado, ou uma rotina é chamada e nunca retorna.',
  },
  tight: {
    en: 'The stack grows down from where R6 is set, and has too little room there.',
    pt: 'A pilha cresce para baixo a partir do valor de R6, e tem pouco espaço ali.',
  },
});

export interface Push {
  readonly place: number;
  readonly isByInterrupt: boolean;
}

export function citePush(at: number, { isByInterrupt }: Push, program: Program): Text {
  return isByInterrupt ? say.interrupt({ before: program.cite(at) }) : program.cite(at);
}

/** The instructions that set R6, with the value that each gives it. */
export function stackTops({ map, memory }: Program): { at: number; top: number; file: string | undefined }[] {
  return map.ofKind('code').flatMap(({ from, source }) => {
    const [opcode, operand] = [memory.word(from), memory.word(from + 2)];
    if (opcode !== LOAD_CONSTANT && opcode !== LOAD_VARIABLE) return [];
    return { at: from, top: opcode === LOAD_CONSTANT ? operand : memory.word(operand), file: source?.file };
  });
}

/** The data that a source sets aside as its stack: from the top down to a label, if that is more than a variable. */
function ownStack(top: number, file: string | undefined, program: Program): Item[] {
  const items: Item[] = [];
  for (let item = program.map.itemAt(top - 1); item; item = program.map.itemAt(item.from - 1)) {
    if (item.kind !== 'data' || item.source?.file !== file) break;
    const isLabelled = program.labelAt(item.from) !== undefined;
    const isArray = item.to - item.from > 1;
    const isUnderArray = items.some(({ from, to }) => to - from > 1);
    if (isLabelled && !isArray && isUnderArray) break;
    items.push(item);
    if (isLabelled && top - item.from > 2) break;
  }
  const isOnlyVariables = items.every(
    ({ from, to }) => to - from <= 1 && program.labelAt(from) !== undefined,
  );
  return isOnlyVariables ? [] : items;
}

export const stackOverflow = trapCheck<Push & { readonly address: number }>({
  kind: KIND,
  trap(program) {
    const { map, setup } = program;
    const stacks = new Set(stackTops(program).flatMap(({ top, file }) => ownStack(top, file, program)));
    const taken = map.items.filter((item) => !stacks.has(item));
    const devices: Range = { from: setup.compatibility ? TECST : IVET, to: 0xffff };
    return {
      push: {
        area: [...taken, devices],
        spring(scene, { place, size, isByInterrupt }) {
          const address = [place + size - 1, place].find((one) => {
            const item = map.itemAt(one);
            return (
              one >= devices.from || (item !== undefined && !stacks.has(item) && !isWithin(scene.poked, one))
            );
          });
          if (address === undefined || program.allows(KIND, [program.labelOver(address)])) return;
          const isFatal = map.itemAt(address)?.kind === 'code';
          scene.report({ key: 0, at: scene.at, detail: { place, address, isByInterrupt }, isFatal });
        },
      },
    };
  },
  explain({ at, detail }, program) {
    const { address } = detail;
    const item = address < IVET ? program.map.itemAt(address) : undefined;
    const isTight = stackTops(program).some(({ top }) => top > address && top - address <= DEEP_BYTES);
    return say.finding({
      by: citePush(at, detail, program),
      victim: item === undefined ? say.devices() : program.citeItem(item),
      address: hex(detail.place),
      cause: item === undefined ? say.unset() : isTight ? say.tight() : say.grown(),
    });
  },
});
