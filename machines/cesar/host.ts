/**
 * The idle host's convention on the CESAR: a call goes through the mailbox of programs/host.ced. That program
 * rings one bell when the kernel starts it, and another when a call has returned.
 */
import type { Memory } from '../../devices/cpu/memory.ts';
import { cpuOf } from '../../devices/cpu/processor.ts';
import { type BellRung, CPU } from '../../devices/cpu/protocol.ts';
import type { Outbox } from '../../src/components/chart/act.ts';
import type { Component } from '../../src/engine/component.ts';
import type { World } from '../../src/engine/world.ts';
import { Hasher } from '../../src/hash/hasher.ts';
import { sayOfHost } from '../../src/host/chart.phrases.ts';
import { type Fields, type HostContext, type HostTurn, host, hostOf } from '../../src/host/host.ts';
import { ABSOLUTE, FIRST_BYTE } from './assembler/isa.ts';
import { VECTORS } from './layouts.ts';
import type { HostLayout } from './setup.ts';

export interface RoutineCall {
  readonly type: 'routine';
  /** Where the routine is, or where its address is. Default: the word at 0100 + R0. */
  readonly target?: { readonly address: number } | { readonly via: number };
  /** R0 to R5. Null for one that the call does not set. */
  readonly registers: readonly (number | null)[];
  /** Strings to put in memory first, each with its closing zero. */
  readonly strings: readonly { readonly address: number; readonly bytes: readonly number[] }[];
  /** The register that each field of the result is read from. */
  readonly results: Readonly<Record<string, number>>;
  /** It must start equally soon from either instruction of the idle loop. One with a `target` always does. */
  readonly isPrompt?: boolean;
}

export type KernelRequest = RoutineCall | { readonly type: 'reset' };

export interface HostState {
  /** `restarted`: the kernel started the program again in place of returning from a call. */
  readonly phase: 'awaitingKernel' | 'started' | 'restarted';
  /** False if no kernel is loaded, so that only a call makes it a fault never to start the program. */
  readonly hasKernel: boolean;
  readonly layout: HostLayout;
  /** Seeds the values of the registers that a call does not set. */
  readonly callsMade: number;
}

const MAX_QUEUED_CALLS = 10_000;
const VECTORS_OF_2023 = 6;

const IDLE_LOOP_BYTES = 6;
const MAILBOX_BYTES = 10;
const { BR, JMP, JSR_R7 } = FIRST_BYTE;
/** The operand field of `(offset(R7))`. */
const RELATIVE_INDIRECT = 0o77;

/** A kernel is known by its vector table: each entry is empty, or points past the table and below the host. */
export function holdsKernel(memory: Memory, { started }: HostLayout): boolean {
  const tableEnd = VECTORS + 2 * VECTORS_OF_2023;
  const vectors = Array.from({ length: VECTORS_OF_2023 }, (_, index) =>
    memory.word(VECTORS + 2 * index),
  ).filter((vector) => vector !== 0);
  return vectors.length > 0 && vectors.every((vector) => vector >= tableEnd && vector < started);
}

const bytesOf = (...words: number[]): number[] => words.flatMap((word) => [(word >> 8) & 0xff, word & 0xff]);

/** What an application might have left in a register. Neither byte is 0, so no use of it goes unnoticed. */
function leftover(callsMade: number, register: number): number {
  const hash = new Hasher().word(callsMade).word(register).value;
  return ((1 + (hash % 0xfe)) << 8) | (1 + (Math.floor(hash / 0x100) % 0xff));
}

function startRoutine(call: RoutineCall, { state, send }: HostTurn<HostState>, layout: HostLayout): void {
  const write = (address: number, bytes: readonly number[]): void =>
    send(CPU, { type: 'write', address, bytes });
  const { target, registers, strings, isPrompt } = call;
  const value = (register: number): number =>
    registers[register] ?? (target === undefined ? 0 : leftover(state.callsMade, register));
  for (const { address, bytes } of strings) write(address, bytes);
  write(layout.mailbox, bytesOf(value(0), value(5), value(4), value(3), 1));
  if (layout.code === undefined || (target === undefined && !isPrompt)) return;
  const { idle, enter, enterAll } = layout.code;
  const entry = target === undefined ? enter : enterAll;
  write(idle, [JMP, ABSOLUTE, ...bytesOf(entry), BR, entry - idle - IDLE_LOOP_BYTES]);
  if (target === undefined) return;
  write(enterAll + 2, bytesOf(value(1)));
  write(enterAll + 6, bytesOf(value(2)));
  const operand =
    'via' in target
      ? [RELATIVE_INDIRECT, ...bytesOf(target.via - layout.returned)]
      : [ABSOLUTE, ...bytesOf(target.address)];
  write(layout.returned - 4, [JSR_R7, ...operand]);
  state.callsMade++;
}

/** `memory` is as it was loaded. */
export function cesarHost(layout: HostLayout, memory: Memory, hasKernel: boolean): Component {
  const restore = (send: Outbox['send'], from: number, to: number): void =>
    send(CPU, { type: 'write', address: from, bytes: memory.bytes(from, to - from) });

  function hear(
    bell: BellRung,
    call: KernelRequest | undefined,
    turn: HostTurn<HostState>,
  ): Fields | undefined {
    const { state, send } = turn;
    if (state.phase === 'awaitingKernel') {
      state.phase = 'started';
      return call && {};
    }
    if (call?.type !== 'routine' || state.phase === 'restarted') return undefined;
    if (bell.address !== layout.returned) {
      state.phase = 'restarted';
      return undefined;
    }
    if (call.target !== undefined || call.isPrompt) restore(send, layout.started, layout.returned);
    return Object.fromEntries(
      Object.entries(call.results).map(([name, index]) => [name, bell.registers[index]]),
    );
  }

  return host<KernelRequest, HostState, BellRung>({
    state: { phase: 'awaitingKernel', hasKernel, layout, callsMade: 0 },
    talksTo: [CPU],
    hears: { bell: sayOfHost.bell() },
    mostCalls: MAX_QUEUED_CALLS + 1,
    refuse() {
      throw new Error(`more than ${MAX_QUEUED_CALLS} calls are waiting for the kernel`);
    },
    isReady: ({ phase }, { args }) => phase === 'started' || args.type === 'reset',
    abandonsOthers: ({ args }) => args.type === 'reset',
    start({ args }, turn) {
      if (args.type === 'routine') return startRoutine(args, turn, layout);
      turn.state.phase = 'awaitingKernel';
      restore(turn.send, layout.started, layout.mailbox + MAILBOX_BYTES);
      turn.send(CPU, { type: 'restart' });
    },
    hear: (bell, call, turn) => hear(bell, call?.args, turn),
  });
}

/** Undefined unless the scenario said `program: none`. The first of its `calls` may be under way. */
export function cesarHostOf(world: World): HostContext<KernelRequest, HostState> | undefined {
  return hostOf(world);
}

/** How often the kernel has called `host.callback`. */
export function callbacksOf(world: World): number | undefined {
  const counter = cesarHostOf(world)?.state.layout.code?.callbacks;
  return counter === undefined ? undefined : cpuOf(world).core.memory.word(counter);
}
