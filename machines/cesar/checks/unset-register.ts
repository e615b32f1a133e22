/**
 * `unset-register`: a kernel function works with a register that neither it nor its caller has set. The caller
 * sets those that the layout says the function takes, or else those that the application has ever written.
 */
import { AND, JSR, MOV, RTS, SOB, SUB } from '../../../devices/cpu/opcodes.ts';
import {
  isRegister,
  isTest,
  isWriteOnly,
  registersNamed,
  sourceOf,
  targetOf,
} from '../../../devices/cpu/operands.ts';
import type { Crossing, Scene } from '../../../devices/cpu/traps.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { IMMEDIATE } from '../assembler/isa.ts';
import { trapCheck } from './check.ts';
import { type FunctionLayout, REGISTERS } from './options.ts';
import type { Program } from './program.ts';

const KIND = 'unset-register';

/** Sets of registers are bits. R0 is never in one: it says which function is called, and holds the result. */
const R1_TO_R5 = 0b111110;

const say = phrases('cesar.unsetRegister', {
  finding: {
    en: ({ by, register, name }: { by: Text; register: string; name: string }, w: Worder) =>
      `${w(by)} uses ${register}, which neither ${name} nor its caller has set.\nIt holds whatever was left in it. Set it first, or use the register that the argument is in.`,
    pt: ({ by, register, name }, w) =>
      `${w(by)} usa ${register}, que nem ${name} nem quem a chamou inicializou.\nEle contém o que tiver sobrado ali. Inicialize-o antes, ou use o registrador em que está o argumento.`,
  },
});

interface Memo {
  /** What the application has never written. */
  readonly unwritten: number;
  /** While the kernel runs: what nobody has set for it, and where it was entered. */
  readonly call?: { readonly unset: number; readonly entry: number; readonly name: string | undefined };
}

interface Use {
  readonly register: number;
  readonly name: string;
}

type RegisterScene = Scene<Use, Memo>;

/** The registers that an instruction depends on, sets, and copies from. To save one in memory is not to use it. */
function flowOf({ at, memory }: RegisterScene): { uses: number; sets: number; copies: number } {
  const [first, second] = [memory[at]!, memory[at + 1]!];
  const [group, source, target] = [first >> 4, sourceOf(first, second), targetOf(first, second)];
  const bitOf = (field: number | undefined): number => (field === undefined ? 0 : 1 << (field & 7));
  const direct = (field: number | undefined): number =>
    field !== undefined && isRegister(field) ? bitOf(field) : 0;
  const pointers = (bitOf(source) & ~direct(source)) | (bitOf(target) & ~direct(target));
  if (group === JSR || group === RTS) return { uses: pointers, sets: bitOf(first), copies: 0 };
  const isZeroing = group === AND && source === IMMEDIATE && memory[at + 2] === 0 && memory[at + 3] === 0;
  if (isWriteOnly(first) || isZeroing || (group === SUB && source === target))
    return { uses: pointers, sets: direct(target), copies: group === MOV ? direct(source) : 0 };
  const named = registersNamed(first, second);
  return { uses: named, sets: isTest(first) ? 0 : group === SOB ? named : direct(target), copies: 0 };
}

function remember(scene: RegisterScene, memo: Memo): void {
  scene.memo = memo;
  scene.watchRegisters(memo.call?.unset ?? memo.unwritten);
}

function notTakenBy({ takes, when }: FunctionLayout): number | undefined {
  if (takes === undefined) return undefined;
  let unset = R1_TO_R5;
  for (const name of takes) unset &= ~(1 << REGISTERS.indexOf(name));
  for (const name in when) unset &= ~(1 << Number(name.slice(1)));
  return unset;
}

function cross(scene: RegisterScene, { isInside, previous }: Crossing, program: Program): void {
  const { memo, isInHandler, memory, at } = scene;
  if (isInHandler || isInside === (memo === undefined || memo.call !== undefined)) return;
  const unwritten = memo?.unwritten ?? R1_TO_R5;
  if (!isInside) return remember(scene, { unwritten });
  const isReturn = previous === undefined || memory[previous]! >> 4 === RTS;
  const entered = isReturn ? undefined : program.functionEntered(scene);
  const unset = entered === undefined ? 0 : (notTakenBy(entered) ?? unwritten);
  remember(scene, { unwritten, call: { unset, entry: at, name: entered?.name } });
}

function follow(scene: RegisterScene, program: Program): void {
  const { at, memo } = scene;
  if (memo === undefined) return;
  const { unwritten, call } = memo;
  const { uses, sets, copies } = flowOf(scene);
  if (call === undefined)
    return unwritten & sets ? remember(scene, { unwritten: unwritten & ~sets }) : undefined;
  const used = call.unset & uses;
  if (used !== 0) {
    const [register, name] = [31 - Math.clz32(used), call.name ?? program.nameOf(call.entry)];
    if (!program.allows(KIND, [REGISTERS[register], name]))
      scene.report({ key: at, at, detail: { register, name } });
  }
  const unset = (call.unset & ~used & ~sets) | (call.unset & copies ? sets : 0);
  if (unset !== call.unset) remember(scene, { unwritten, call: { ...call, unset } });
}

export const unsetRegister = trapCheck<Use, Memo>({
  kind: KIND,
  isAdvisory: () => true,
  trap: (program) =>
    program.functions.length === 0
      ? undefined
      : {
          crossing: { area: program.kernel, spring: (scene, crossing) => cross(scene, crossing, program) },
          register: (scene) => follow(scene, program),
        },
  explain: ({ at, detail: { register, name } }, program, memory) =>
    say.finding({ by: program.cite(at, memory), register: `R${register}`, name }),
});
