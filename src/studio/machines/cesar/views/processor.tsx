/** The panes that show the processor: registers, interrupts and the stack. */
import type { JSX } from 'preact';
import {
  INTE,
  INTS,
  KEYBOARD_BIT,
  PORT_NAMES,
  TIMER_BIT,
  TOP_BIT,
} from '../../../../../devices/cpu/ports.ts';
import { type CpuView, stackOf } from '../../../../../machines/cesar/debugger.ts';
import type { Text } from '../../../../messages/phrase.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { t } from '../../../language.ts';
import { classNames } from '../../../views/controls.tsx';
import { countText } from '../../../views/texts.ts';
import { say as devices } from '../phrases.ts';
import { requestsIn } from '../requests.ts';
import { say } from './panes.phrases.ts';
import type { CpuProps } from './props.ts';
import { Editable } from './value-fields.tsx';

const STACK_WORDS = 32;
const REGISTER_NAMES: readonly Text[] = [
  'R0',
  'R1',
  'R2',
  'R3',
  'R4',
  'R5',
  say.stackPointer(),
  say.programCounter(),
];
const STACK_ROLES = {
  'interrupted address': say.interruptedAddress(),
  'interrupted flags': say.interruptedFlags(),
};
const REQUEST_STATES = { waiting: say.waiting, next: say.takenNext, served: say.served };

function modeOf({ halted, isEntering, handlerDepth }: CpuView): Text {
  if (halted) return say.halted();
  if (isEntering) return say.entering();
  return handlerDepth === 0 ? say.inProgram() : say.inHandler({ depth: handlerDepth });
}

export function Registers({ bench, cpu, before }: CpuProps): JSX.Element {
  return (
    <section class="pane registers" aria-label={t(say.registers())}>
      <header>
        <h3>{t(say.registers())}</h3>
        <span class={classNames({ mode: true, handling: cpu.isEntering || cpu.handlerDepth > 0 })}>
          {t(modeOf(cpu))}
        </span>
      </header>
      <dl>
        {cpu.registers.map((value, index) => (
          <div key={index} class={classNames({ changed: value !== before.registers[index] })}>
            <dt>R{index}</dt>
            <dd>
              <Editable
                bench={bench}
                name={REGISTER_NAMES[index] ?? ''}
                value={value}
                size={2}
                onChange={(next) => bench.debugger.setRegister(index, next)}
              />
            </dd>
          </div>
        ))}
      </dl>
      <p class="spread">
        <span class="bits">
          {[...'NZVC'].map((flag) => (
            <button
              key={flag}
              type="button"
              class={classNames({ set: cpu.flags.includes(flag) })}
              aria-label={t(say.flag({ flag }))}
              aria-pressed={cpu.flags.includes(flag)}
              onClick={() => bench.studio.act(() => bench.debugger.toggleFlag(flag))}
            >
              {flag}
            </button>
          ))}
        </span>
        <span class="quiet" title={t(say.accesses({ count: countText(cpu.accesses) }))}>
          {t(say.instructions({ count: countText(cpu.instructions) }))}
        </span>
      </p>
      <p class="upcoming">
        <span class="quiet">{t(say.next())}</span>{' '}
        <code>
          {hexDigits(cpu.next, 4)} {visible(bench.sources.map.instruction(cpu.next, cpu.memory))}
        </code>
      </p>
    </section>
  );
}

const BITS = [
  ['INTE', INTE, say.enabled()],
  ['INTS', INTS, say.inService()],
] as const;

export function Interrupts({ bench, cpu: { memory } }: CpuProps): JSX.Element {
  const requests = requestsIn(bench.studio.session.world);
  const others = [...PORT_NAMES].filter(([, name]) => ['TIMDT', 'TECST', 'TECDT'].includes(name));
  return (
    <section class="pane interrupts" aria-label={t(say.interrupts())} tabIndex={0}>
      <header>
        <h3>{t(say.interrupts())}</h3>
        {requests.length === 0 && <span class="quiet">{t(say.nonePending())}</span>}
      </header>
      {requests.map(({ source, state, obstacles }) => (
        <p key={source} class={`request ${state}`}>
          <b>{t(REQUEST_STATES[state]({ source: devices[source]() }))}</b> {obstacles.map(t).join(' ')}
        </p>
      ))}
      {BITS.map(([name, address, top]) => (
        <p key={name} class="spread">
          <code>
            {name} {hexDigits(memory.byte(address), 2)}
          </code>
          <span class="bits">
            {(
              [
                [top, TOP_BIT],
                [devices.keyboard(), KEYBOARD_BIT],
                [devices.timer(), TIMER_BIT],
              ] as const
            ).map(([label, bit]) => (
              <span
                key={bit}
                role="img"
                aria-label={t(say.bit({ name: label, isSet: (memory.byte(address) & bit) !== 0 }))}
                class={classNames({ set: memory.byte(address) & bit })}
              >
                {t(label)}
              </span>
            ))}
          </span>
        </p>
      ))}
      <p class="spread quiet">
        {others.map(([address, name]) => (
          <code key={name}>
            {name} {hexDigits(memory.byte(address), 2)}
          </code>
        ))}
      </p>
    </section>
  );
}

export function Stack({ bench: { studio, sources }, cpu, before }: CpuProps): JSX.Element {
  const { map } = sources;
  // Until a program sets R6, it points at the program's first instruction.
  const all = cpu.registers[6] === 0 ? [] : stackOf(studio.session.world, STACK_WORDS);
  // Nothing says where a stack ends, but it is not in the program's code.
  const end = all.findIndex(({ address }) => map.lineAt(address) !== undefined);
  const words = end < 0 ? all : all.slice(0, end);
  // Only a word that points just past a JSR is named, since any number may happen to be an address.
  const returnOf = (value: number): string => {
    const call = map.lineAt(value - 1);
    return call && before.memory.byte(call.address) >> 4 === 0x6
      ? t(say.calledFrom({ place: sources.placeOf(call.address) }))
      : '';
  };
  return (
    <section class="pane stack" aria-label={t(say.stack())} tabIndex={0}>
      <header>
        <h3>{t(say.stack())}</h3>
      </header>
      {words.length === 0 && <p class="quiet">{t(say.empty())}</p>}
      {words.map(({ address, value, role }, index) => (
        <p key={index} class={classNames({ changed: value !== before.memory.word(address) })}>
          <code class="quiet">{hexDigits(address, 4)}</code> <code>{hexDigits(value, 4)}</code>{' '}
          <span>{role ? t(STACK_ROLES[role]) : visible(returnOf(value))}</span>
        </p>
      ))}
    </section>
  );
}
