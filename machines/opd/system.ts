/** The ICL One Per Desk, as scenarios and the front ends know it. */
import { InputError } from '../../src/engine/errors.ts';
import { BYTES, COUNT, FLAG, type Shape } from '../../src/engine/shape.ts';
import type { ResultField, Signal, System } from '../../src/engine/system.ts';
import type { Delivery } from '../../src/engine/world.ts';
import type { OpdApplication } from './applications/application.ts';
import { directory } from './applications/directory.ts';
import { pad } from './applications/pad.ts';
import { calls } from './calls.ts';
import { corrections } from './corrections.ts';
import { UNEXPECTED_NAMES } from './events.ts';
import { kernelOf, keyboardChannelIn } from './inspect.ts';
import { keys } from './keys.ts';
import { properties } from './properties/index.ts';
import { DIRECTOR, KERNEL } from './protocol.ts';
import { type OpdSetup, setupFor, setupSchema } from './setup.ts';
import { deskOf, wire } from './wiring.ts';

const MAX_APPLICATIONS = 9;
const RESERVED_NAMES =
  'kernel director host waiter fieldEditor keyboard screen timer speaker outside clock topMenu resumeMenu review'.split(
    ' ',
  );

const signalsTo = (to: string, names: readonly string[]): Record<string, Signal> =>
  Object.fromEntries(names.map((name) => [name, { to }]));

const results: Readonly<Record<string, ResultField>> = {
  foreground: { read: (world) => kernelOf(world).owner },
  activities: {
    read: (world) => {
      const entries = Object.entries(kernelOf(world).activities).map(([name, { notified, isFrozen }]) => {
        const { keys: typeAhead, read } = keyboardChannelIn(world, name);
        const frozen = isFrozen && !read?.thaws;
        return [name, { pending: Object.keys(notified).sort(), typeAhead, reading: read !== null, frozen }];
      });
      return Object.fromEntries(entries) as unknown;
    },
    shape: {
      each: { fields: { pending: { list: 'text' }, typeAhead: 'anything', reading: FLAG, frozen: FLAG } },
    },
  },
};

const RETURN_FIELDS: Readonly<Record<string, Shape>> = {
  code: 'anything',
  key: COUNT,
  events: { list: { oneOf: UNEXPECTED_NAMES } },
  savedEvents: { list: { oneOf: [...UNEXPECTED_NAMES, 'foreground'] } },
  requested: { list: 'text' },
  keyboardChannel: { min: 0, max: 1 },
  screenChannel: { min: 0, max: 1 },
  bytes: BYTES,
  text: 'text',
  ...Object.fromEntries(
    ['existing', 'cursor', 'column', 'row', 'nextLine', 'linesLeft'].map((name) => [name, 'anything']),
  ),
};

function milestone({
  envelope: { to, event },
  before,
  after,
}: Delivery): 'foreground' | 'completion' | undefined {
  if (to !== KERNEL) return undefined;
  if (kernelOf(before).owner !== kernelOf(after).owner) return 'foreground';
  return event.type === 'transferEnded' || event.type === 'transferAborted' ? 'completion' : undefined;
}

function systemWith(name: string, applications: readonly OpdApplication[]): System<OpdSetup> {
  const desk = deskOf(applications);
  return {
    name,
    title: 'ICL One Per Desk',
    isBuiltIn: true,
    programs: ['desk', 'none'],
    prepare: ({ program }) => setupFor(program),
    setup: setupSchema,
    wire: (setup) => wire(setup, desk),
    keys,
    signals: {
      ...signalsTo(DIRECTOR, ['suspend', 'resume', 'terminate', 'abandon', 'timeout']),
      ...signalsTo(KERNEL, ['screenError', 'keyboardError', 'screenCancel']),
    },
    calls,
    returnFields: () => RETURN_FIELDS,
    results,
    properties,
    milestone,
    corrections: ({ revision }) => (revision === undefined ? corrections : []),
  };
}

const BUILT_IN: readonly OpdApplication[] = [directory, pad];

export const opd: System<OpdSetup> = systemWith('opd', BUILT_IN);

export interface OpdSystemOptions {
  /** What scenarios and recordings call the system. */
  readonly name: string;
  /** They follow the built-in ones on the Top Level Menu. */
  readonly applications: readonly OpdApplication[];
}

/** A One Per Desk with applications of your own. */
export function opdSystem({ name, applications }: OpdSystemOptions): System {
  const all = [...BUILT_IN, ...applications];
  if (all.length > MAX_APPLICATIONS) {
    throw new InputError(
      `the Top Level Menu has room for ${MAX_APPLICATIONS - BUILT_IN.length} more applications`,
    );
  }
  all.forEach((application, index) => {
    const taken = [...RESERVED_NAMES, ...all.slice(0, index).map((earlier) => earlier.name)];
    if (!/^[A-Za-z]\w*$/.test(application.name) || taken.includes(application.name)) {
      const rule = `use letters and digits, and none of ${taken.join(', ')}`;
      throw new InputError(`an application cannot be called "${application.name}": ${rule}`);
    }
  });
  return { ...systemWith(name, all), usersCode: applications };
}
