/** `runs-data`: the processor leaves the code, and takes data or blank memory for instructions. */
import type { Memory } from '../../../devices/cpu/memory.ts';
import { RTS } from '../../../devices/cpu/opcodes.ts';
import { IVET } from '../../../devices/cpu/ports.ts';
import { isWithin, type Range } from '../../../devices/cpu/trap-state.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { decodeInstruction } from '../assembler/disassemble.ts';
import { trapCheck } from './check.ts';
import { outside } from './memory-map.ts';
import { hex, type Program } from './program.ts';

const KIND = 'runs-data';

/** So many zeros that no source gave are blank memory, and no run of NOPs. */
const BLANK_BYTES = 32;

const say = phrases('cesar.runsData', {
  finding: {
    en: ({ what, cause }: { what: Text; cause: Text }, w: Worder) =>
      `the processor runs ${w(what)}.\n${w(cause)}`,
    pt: ({ what, cause }, w) => `o processador executa ${w(what)}.\n${w(cause)}`,
  },
  data: {
    en: ({ item }: { item: Text }, w: Worder) => `the data at ${w(item)} as if it were code`,
    pt: ({ item }, w) => `os dados de ${w(item)} como se fossem código`,
  },
  middle: {
    en: ({ item }: { item: Text }, w: Worder) => `from the middle of ${w(item)}`,
    pt: ({ item }, w) => `a partir do meio de ${w(item)}`,
  },
  blank: {
    en: ({ address }: { address: string }) => `through blank memory, from ${address}`,
    pt: ({ address }) => `memória vazia, a partir de ${address}`,
  },
  devices: {
    en: ({ address }: { address: string }) => `through the devices, from ${address}`,
    pt: ({ address }) => `a área dos periféricos, a partir de ${address}`,
  },
  start: {
    en: 'It started there. A program starts at 0000, so put its data after the code, or jump over it.',
    pt: 'Ele começou ali. Um programa começa em 0000: ponha os dados depois do código, ou salte por cima deles.',
  },
  vector: {
    en: 'An interrupt sent it there, so IVET does not hold the address of the handler. Set it with MOV #handler,IVET.',
    pt: 'Uma interrupção o levou até ali, logo IVET não contém o endereço do tratador. Use MOV #tratador,IVET.',
  },
  fell: {
    en: ({ from }: { from: Text }, w: Worder) =>
      `It went straight on after ${w(from)}. An HLT, a JMP, an RTS or an RTI is missing there.`,
    pt: ({ from }, w) =>
      `Ele seguiu em frente depois de ${w(from)}. Falta ali um HLT, um JMP, um RTS ou um RTI.`,
  },
  returned: {
    en: ({ from }: { from: Text }, w: Worder) =>
      `${w(from)} sent it there, so the return address was not on top of the stack. Check that each push has its pop.`,
    pt: ({ from }, w) =>
      `${w(from)} o levou até ali, logo o endereço de retorno não estava no topo da pilha. Confira se tudo o que é empilhado é desempilhado.`,
  },
  jumped: {
    en: ({ from }: { from: Text }, w: Worder) =>
      `${w(from)} sent it there. Check its target and its addressing mode, and that the code it wants is loaded.`,
    pt: ({ from }, w) =>
      `${w(from)} o levou até ali. Confira o destino e o modo de endereçamento, e se o código desejado foi carregado.`,
  },
});

/** Where a run of blank memory starts, or goes on for long enough. */
function blankIn({ setup, map }: Program): Range[] {
  const filled = setup.memory.map(({ address, base64 }) => ({
    from: address,
    to: address + atob(base64).length - 1,
  }));
  return outside([...filled, ...map.ofKind('code')], IVET - 1).map(({ from, to }) => ({
    from,
    to: to + 1 - BLANK_BYTES,
  }));
}

interface Arrival {
  readonly previous: number | undefined;
  readonly isInHandler: boolean;
}

function causeOf(at: number, { previous, isInHandler }: Arrival, program: Program, memory: Memory): Text {
  if (previous === undefined) return isInHandler ? say.vector() : say.start();
  const from = program.cite(previous, memory);
  if (memory.byte(previous) >> 4 === RTS) return say.returned({ from });
  const { length, operation, target } = decodeInstruction((address) => memory.byte(address), previous);
  const isJump = target === at || operation?.form === 'jmp';
  return previous + length === at && !isJump ? say.fell({ from }) : say.jumped({ from });
}

export const runsData = trapCheck<Arrival>({
  kind: KIND,
  trap: (program) => ({
    crossing: {
      area: [
        ...program.map.ofKind('data'),
        ...program.map
          .ofKind('code')
          .flatMap(({ from, to, source }) => (source ? { from: from + 1, to } : [])),
        ...blankIn(program),
        { from: IVET, to: 0xffff },
      ],
      spring(scene, { isInside, previous }) {
        const { at, memory, isInHandler, poked } = scene;
        if (!isInside || isWithin(poked, at) || program.allows(KIND, [program.labelOver(at)])) return;
        const item = program.map.itemAt(at);
        if (item?.kind === 'code' && item.from === at) return;
        if (item === undefined && at < IVET) {
          // A program may start after NOPs, as the loader has said, and may have put code here since.
          if (previous === undefined && !isInHandler) return;
          for (let next = at; next < at + BLANK_BYTES; next++) if (memory[next] !== 0) return;
        }
        scene.report({ key: at, at, detail: { previous, isInHandler }, isFatal: true });
      },
    },
  }),
  explain({ at, detail }, program, memory) {
    const item = program.map.itemAt(at);
    const address = hex(at);
    const unknown = at >= IVET ? say.devices({ address }) : say.blank({ address });
    const what = item
      ? say[item.kind === 'data' ? 'data' : 'middle']({ item: program.citeItem(item) })
      : unknown;
    return say.finding({ what, cause: causeOf(at, detail, program, memory) });
  },
});
