/** The panes that show the processor: registers, interrupts and the stack. */
import type { JSX } from 'preact';
import { INTE, INTS, KEYBOARD_BIT, TIMER_BIT, TOP_BIT } from '../../../../../devices/cpu/ports.ts';
import { type CpuView, pendingInterrupts, stackOf } from '../../../../../machines/cesar/debugger.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { DEVICE_REGISTERS } from '../pages.ts';
import { classNames, countText, type StudioProps } from '../../../views/controls.tsx';

export interface CpuProps extends StudioProps {
  readonly cpu: CpuView;
  /** As it was at the stop before this one, to show what has changed. */
  readonly before: CpuView;
}

const STACK_WORDS = 32;
const REGISTER_ROLES = ['', '', '', '', '', '', ', the stack pointer', ', the program counter'];

function modeOf({ halted, isEntering, handlerDepth }: CpuView): string {
  if (halted) return 'halted';
  if (isEntering) return 'entering the handler';
  return handlerDepth === 0
    ? 'in the program'
    : `in the handler${handlerDepth > 1 ? `, ${handlerDepth} deep` : ''}`;
}

export function Registers({ studio, cpu, before }: CpuProps): JSX.Element {
  return (
    <section class="pane registers" aria-label="Registers">
      <header>
        <h3>Registers</h3>
        <span class={classNames({ mode: true, handling: cpu.isEntering || cpu.handlerDepth > 0 })}>
          {modeOf(cpu)}
        </span>
      </header>
      <dl>
        {cpu.registers.map((value, index) => (
          <div
            key={index}
            class={classNames({ changed: value !== before.registers[index] })}
            title={`R${index}${REGISTER_ROLES[index]}: ${value}, or ${(value << 16) >> 16} with a sign`}
          >
            <dt>R{index}</dt>
            <dd>{hexDigits(value, 4)}</dd>
          </div>
        ))}
      </dl>
      <p class="spread">
        <span class="bits" role="img" aria-label={`Flags set: ${cpu.flags || 'none'}`}>
          {[...'NZVC'].map((flag) => (
            <span key={flag} class={classNames({ set: cpu.flags.includes(flag) })}>
              {flag}
            </span>
          ))}
        </span>
        <span class="quiet" title={`${countText(cpu.accesses)} memory accesses`}>
          {countText(cpu.instructions)} instructions
        </span>
      </p>
      <p class="upcoming">
        <span class="quiet">Next</span>{' '}
        <code>
          {hexDigits(cpu.next, 4)} {visible(studio.debugger.map.instruction(cpu.next, cpu.memory))}
        </code>
      </p>
    </section>
  );
}

const BITS = [
  ['INTE', INTE, 'enabled'],
  ['INTS', INTS, 'in service'],
] as const;

export function Interrupts({ studio, cpu: { memory } }: CpuProps): JSX.Element {
  const { session } = studio;
  const pending = pendingInterrupts(session.world);
  const others = [...DEVICE_REGISTERS].filter(([name]) => ['TIMDT', 'TECST', 'TECDT'].includes(name));
  return (
    <section class="pane interrupts" aria-label="Interrupts" tabIndex={0}>
      <header>
        <h3>Interrupts</h3>
      </header>
      {BITS.map(([name, address, top]) => (
        <p key={name} class="spread">
          <code>
            {name} {hexDigits(memory.byte(address), 2)}
          </code>
          <span class="bits">
            {(
              [
                [top, TOP_BIT],
                ['keyboard', KEYBOARD_BIT],
                ['timer', TIMER_BIT],
              ] as const
            ).map(([label, bit]) => (
              <span
                key={bit}
                role="img"
                aria-label={`${label}: ${memory.byte(address) & bit ? 'set' : 'clear'}`}
                class={classNames({ set: memory.byte(address) & bit })}
              >
                {label}
              </span>
            ))}
          </span>
        </p>
      ))}
      <p class="spread quiet">
        {others.map(([name, address]) => (
          <code key={name}>
            {name} {hexDigits(memory.byte(address), 2)}
          </code>
        ))}
      </p>
      {pending.length === 0 && <p class="quiet">No request is pending.</p>}
      {pending.map(({ source, obstacles }) => (
        <p key={source} class="caution">
          <b>
            The {source}’s request{' '}
            {obstacles.length === 0 ? 'is taken before the next instruction.' : 'is not being taken.'}
          </b>{' '}
          {obstacles.join(' ')}
        </p>
      ))}
    </section>
  );
}

export function Stack({ studio, cpu, before }: CpuProps): JSX.Element {
  const { map } = studio.debugger;
  // Until a program sets R6, it points at the program's first instruction.
  const all = cpu.registers[6] === 0 ? [] : stackOf(studio.session.world, STACK_WORDS);
  // Nothing says where a stack ends, but it is not in the program's code.
  const end = all.findIndex(({ address }) => map.lineAt(address) !== undefined);
  const words = end < 0 ? all : all.slice(0, end);
  // Only a word that points just past a JSR is named, since any number may happen to be an address.
  const returnOf = (value: number): string => {
    const call = map.lineAt(value - 1);
    return call && before.memory.byte(call.address) >> 4 === 0x6
      ? `from ${studio.debugger.placeOf(call.address)}`
      : '';
  };
  return (
    <section class="pane stack" aria-label="Stack" tabIndex={0}>
      <header>
        <h3>Stack</h3>
      </header>
      {words.length === 0 && <p class="quiet">Empty</p>}
      {words.map(({ address, value, role }, index) => (
        <p key={index} class={classNames({ changed: value !== before.memory.word(address) })}>
          <code class="quiet">{hexDigits(address, 4)}</code> <code>{hexDigits(value, 4)}</code>{' '}
          <span>{role ?? visible(returnOf(value))}</span>
        </p>
      ))}
    </section>
  );
}
