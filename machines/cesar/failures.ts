/** The ways in which a kernel can let the idle host down. */
import { PC } from '../../devices/cpu/bus.ts';
import { cpuOf, isHalted } from '../../devices/cpu/processor.ts';
import { formatTime } from '../../src/engine/time.ts';
import type { World } from '../../src/engine/world.ts';
import { join, type Phrase, phrases, type Text, type Worder } from '../../src/messages/phrase.ts';
import { hexDigits } from '../../src/text/hex.ts';
import { cesarHostOf } from './host.ts';
import { KERNEL_PATIENCE_US } from './kernel-calls.ts';

const say = phrases('cesar.failures', {
  halted: {
    en: ({ at }: { at: string }) => `it halted at ${at}`,
    pt: ({ at }) => `o processador parou em ${at}`,
  },
  running: {
    en: ({ time, at, isInHandler }: { time: string; at: string; isInHandler: boolean }) =>
      `after ${time} it is at ${at}${isInHandler ? ', in the interrupt handler' : ''}`,
    pt: ({ time, at, isInHandler }) =>
      `após ${time} o processador está em ${at}${isInHandler ? ', no tratador de interrupção' : ''}`,
  },
  restarted: {
    en: ({ call, start }: { call: string; start: string }) =>
      `${call} did not return: the kernel went to ${start} again. Check its vector, its stack and its RTS`,
    pt: ({ call, start }) =>
      `${call} não retornou: o kernel foi de novo para ${start}. Confira o vetor, a pilha e o RTS da função`,
  },
  noReturn: {
    en: ({ call, where }: { call: string; where: Text }, word: Worder) =>
      `${call} did not return: ${word(where)}`,
    pt: ({ call, where }, word: Worder) => `${call} não retornou: ${word(where)}`,
  },
  howToStart: {
    en: ({ start }: { start: string }) =>
      `Keyloom makes its calls from a program of its own at ${start}. Yours must set R6 and then JMP H${start}.`,
    pt: ({ start }) =>
      `O Keyloom faz as chamadas a partir de um programa dele, em ${start}. O seu deve definir R6 e então fazer JMP H${start}.`,
  },
  neverStarted: {
    en: ({ call, start, where }: { call?: string; start: string; where: Text }, word: Worder) =>
      `the kernel never reached ${start}, where the application starts${call ? `, so ${call} was never called` : ''}: ${word(where)}`,
    pt: ({ call, start, where }, word: Worder) =>
      `o kernel nunca chegou a ${start}, onde começa a aplicação${call ? `, e por isso ${call} não foi chamada` : ''}: ${word(where)}`,
  },
});

/** Names an address. */
export type Namer = (address: number) => string;

const inHex: Namer = (address) => hexDigits(address, 4);

function whereabouts(world: World, name: Namer): Phrase {
  const { core, handlers } = cpuOf(world);
  const next = core.registers[PC]!;
  if (isHalted(world)) return say.halted({ at: name((next - 1) & 0xffff) });
  return say.running({ time: formatTime(world.nowUs), at: name(next), isInHandler: handlers.length > 0 });
}

/** Why the host's oldest open call has not returned, or why the host has not started. */
export function holdUp(world: World, name: Namer = inHex): Phrase | undefined {
  const host = cesarHostOf(world);
  if (host === undefined) return undefined;
  const { phase, layout } = host.state;
  const call = host.calls.find(({ args }) => args.type === 'routine')?.name;
  const [start, where] = [inHex(layout.started), whereabouts(world, name)];
  if (phase === 'awaitingKernel') {
    const failure = say.neverStarted({ call, start, where });
    // Whoever calls a lone routine may not know that it needs a start.
    return call === 'jsr' ? join([failure, say.howToStart({ start })], '\n') : failure;
  }
  if (call === undefined) return undefined;
  return phase === 'restarted' ? say.restarted({ call, start }) : say.noReturn({ call, where });
}

/** A call that is merely open may be waiting for a key, so that is no failure. */
export function hostFailure(world: World, name?: Namer): Phrase | undefined {
  const host = cesarHostOf(world);
  if (host === undefined) return undefined;
  const { phase, hasKernel } = host.state;
  const isExpected = host.calls.length > 0 || hasKernel;
  const isOverdue = phase === 'awaitingKernel' && world.nowUs >= KERNEL_PATIENCE_US;
  const hasFailed = phase === 'restarted' || (isExpected && (isOverdue || isHalted(world)));
  return hasFailed ? holdUp(world, name) : undefined;
}
