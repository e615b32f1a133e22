/** `buffer-overrun`: the kernel writes beside the buffer that its caller lent it. */
import { isWriteOnly } from '../../../devices/cpu/operands.ts';
import { IVET } from '../../../devices/cpu/ports.ts';
import { isWithin, type Range } from '../../../devices/cpu/trap-state.ts';
import type { Scene, Write } from '../../../devices/cpu/traps.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { counted, countedPt } from '../../../src/text/counted.ts';
import { trapCheck } from './check.ts';
import { outside } from './memory-map.ts';
import { REGISTERS } from './options.ts';
import { hex, type Program } from './program.ts';
import { changedBy } from './writes-code.ts';

const KIND = 'buffer-overrun';

/** A write further than this past a buffer's end is to something else. */
const REACH_BYTES = 64;

interface Values {
  readonly by: Text;
  readonly address: string;
  readonly start: string;
  readonly length: number;
}

const say = phrases('cesar.bufferOverrun', {
  past: {
    en: ({ by, address, start, length }: Values, w: Worder) =>
      `${w(by)} writes at ${address}, past the caller's buffer of ${counted(length, 'byte')} at ${start}.\nThat memory is the application's. Keep to the length given, and remember that every write is of two bytes.`,
    pt: ({ by, address, start, length }, w) =>
      `${w(by)} escreve em ${address}, além do buffer de ${countedPt(length, 'byte')} que recebeu, em ${start}.\nEssa memória é da aplicação. Respeite o tamanho recebido, e lembre que toda escrita é de dois bytes.`,
  },
  before: {
    en: ({ by, address, start }: Values, w: Worder) =>
      `${w(by)} changes the byte at ${address}, just before the caller's buffer at ${start}.\nEvery write is of two bytes, so to store one, keep the other as it was.`,
    pt: ({ by, address, start }, w) =>
      `${w(by)} altera o byte em ${address}, logo antes do buffer que recebeu, em ${start}.\nToda escrita é de dois bytes: para guardar um, mantenha o outro como estava.`,
  },
});

interface Overrun {
  readonly address: number;
  readonly buffer: Range;
}

type BufferScene = Scene<Overrun, Range>;

function lend(scene: BufferScene, program: Program): void {
  const { buffer } = program.functionEntered(scene) ?? {};
  if (buffer === undefined) return;
  const valueOf = (given: number | (typeof REGISTERS)[number]): number =>
    typeof given === 'number' ? given : scene.registers[REGISTERS.indexOf(given)]!;
  const from = valueOf(buffer.address);
  const to = from + valueOf(buffer.length) - 1;
  // A kernel refuses any other, and goes on with the buffer that it had.
  if (to >= from && to < IVET && !isWithin(program.kernel, from)) scene.memo = { from, to };
}

function lookAt(scene: BufferScene, write: Write, program: Program): void {
  const { at, memo: buffer } = scene;
  const { place } = write;
  if (buffer === undefined || place < buffer.from - 2 || place > buffer.to + REACH_BYTES) return;
  if (program.allows(KIND, [program.labelAt(at)])) return;
  // A store that happens to change nothing is still wrong. An AND or an OR that changes nothing is meant to.
  const stored = place > buffer.to && isWriteOnly(scene.memory[at]!) ? [place] : [];
  const address = [...changedBy(write, scene), ...stored].find((one) => !isWithin([buffer], one));
  if (address !== undefined) scene.report({ key: at, at, detail: { address, buffer } });
}

export const bufferOverrun = trapCheck<Overrun, Range>({
  kind: KIND,
  // Without a layout, which function takes a buffer is only a guess.
  isAdvisory: ({ setup }) => setup.layout?.functions === undefined,
  trap: (program) =>
    program.functions.some(({ buffer }) => buffer !== undefined)
      ? {
          crossing: {
            area: program.kernel,
            spring: (scene, { isInside }) => (isInside ? lend(scene, program) : undefined),
          },
          write: {
            area: outside(program.kernel, IVET - 1),
            isFromInside: true,
            spring: (scene, write) => lookAt(scene, write, program),
          },
        }
      : undefined,
  explain({ at, detail: { address, buffer } }, program, memory) {
    const { from, to } = buffer;
    const values = {
      by: program.cite(at, memory),
      address: hex(address),
      start: hex(from),
      length: to - from + 1,
    };
    return address > to ? say.past(values) : say.before(values);
  },
});
