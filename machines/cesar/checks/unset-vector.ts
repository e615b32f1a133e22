/** `unset-vector`: a call goes through a vector that holds 0, which starts the program again. */
import { SP } from '../../../devices/cpu/bus.ts';
import { JMP, JSR } from '../../../devices/cpu/opcodes.ts';
import { isWithin } from '../../../devices/cpu/trap-state.ts';
import type { Scene } from '../../../devices/cpu/traps.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { VECTORS } from '../layouts.ts';
import { trapCheck } from './check.ts';
import { hex, MOST_VECTORS, type Program } from './program.ts';

const KIND = 'unset-vector';

/** The addressing mode of `(table(Rn))`, with which every term's applications call through a table. */
const INDEXED_INDIRECT = 0o70;

const say = phrases('cesar.unsetVector', {
  finding: {
    en: ({ by, callee, via }: { by: Text; callee: Text; via: string }, w: Worder) =>
      `${w(by)} calls ${w(callee)}, but its vector, the word at ${via}, is 0.\nSo the program starts again from 0000. Write that function, and put its address at ${via}.`,
    pt: ({ by, callee, via }, w) =>
      `${w(by)} chama ${w(callee)}, mas o seu vetor, a palavra em ${via}, vale 0.\nPor isso o programa recomeça em 0000. Escreva essa função e ponha o endereço dela em ${via}.`,
  },
  numbered: {
    en: ({ number }: { number: number }) => `function ${number}`,
    pt: ({ number }) => `a função ${number}`,
  },
  unnamed: { en: 'a function', pt: 'uma função' },
});

/** The vector that the instruction at `call` has just gone through, if it is a call through a table. */
function vectorOf({ memory, registers }: Scene<number>, call: number): number | undefined {
  const [first, second] = [memory[call]!, memory[call + 1]!];
  const [group, index] = [first >> 4, second & 7];
  if ((group !== JSR && group !== JMP) || (second & 0o70) !== INDEXED_INDIRECT) return undefined;
  const hasIndexChanged = index >= SP || (group === JSR && index === (first & 7));
  if (hasIndexChanged) return undefined;
  return (registers[index]! + ((memory[call + 2]! << 8) | memory[call + 3]!)) & 0xffff;
}

/** As in `DW reset`, where `reset` is the label of address 0000. */
function isMeantToRestart(via: number, program: Program): boolean {
  const start = program.labelAt(0)?.toLowerCase();
  const [statement = ''] = program.map.itemAt(via)?.source?.text.split(';') ?? [];
  return (
    start !== undefined &&
    statement
      .toLowerCase()
      .split(/[\s,]+/)
      .includes(start)
  );
}

function calleeOf(via: number, program: Program): Text {
  const number = (via - VECTORS) / 2;
  const isInTable = Number.isInteger(number) && number >= 0 && number < MOST_VECTORS;
  const name = program.functions.find((one) => one.via === via)?.name;
  return name ?? (isInTable ? say.numbered({ number }) : say.unnamed());
}

export const unsetVector = trapCheck<number>({
  kind: KIND,
  // An image does not say whether its 0 is meant.
  isAdvisory: () => true,
  trap(program) {
    const isKernel = (address: number): boolean => isWithin(program.kernel, address);
    // A lone program has no kernel to call, and may have its main loop at 0000, where a trap would slow it.
    if (program.map.ofKind('code').every(({ from }) => isKernel(from))) return undefined;
    return {
      crossing: {
        area: [{ from: 0, to: 0 }],
        spring(scene, { isInside, previous }) {
          if (!isInside || previous === undefined) return;
          const via = vectorOf(scene, previous);
          if (via === undefined || isKernel(via) === isKernel(previous)) return;
          if (isMeantToRestart(via, program) || program.allows(KIND, [program.labelOver(previous)])) return;
          scene.report({ key: via, at: previous, detail: via });
        },
      },
    };
  },
  explain: ({ at, detail: via }, program, memory) =>
    say.finding({ by: program.cite(at, memory), callee: calleeOf(via, program), via: hex(via) }),
});
