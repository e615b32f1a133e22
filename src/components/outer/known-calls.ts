/** What the language's own functions and methods do with the data that they are given. */
import type { Flows } from './flows.ts';
import { STEP } from './parts.ts';
import {
  chosenBy,
  computedFrom,
  either,
  fieldOf,
  keysOf,
  numberIn,
  surfaceOf,
  type Traced,
  truthOf,
  UNTRACED,
  wholeOf,
} from './traced.ts';

export interface Call {
  /** The function's own name, or the method's. */
  readonly name: string;
  readonly receiver: Traced;
  readonly args: readonly Traced[];
  readonly flows: Flows;
  readonly invoke: (callee: Traced, args: readonly Traced[]) => Traced;
}

const itemOf = (list: Traced): Traced => fieldOf(list, STEP.any);

export function listOf(item: Traced, sources: Traced['sources'] = []): Traced {
  return { ...computedFrom(sources), fields: [[STEP.any, item]] };
}

function computing({ receiver, args, flows }: Call): Traced {
  for (const one of args) if (one.functions.length > 0) flows.decide([receiver, ...args].flatMap(wholeOf));
  for (const { functions } of args) if (functions.length > 0) flows.escape({ ...UNTRACED, functions });
  return computedFrom([receiver, ...args].flatMap(wholeOf));
}

function eachItem({ receiver, args: [callback = UNTRACED], flows, invoke }: Call): Traced {
  const keys = keysOf(receiver);
  return flows.under(keys, () => invoke(callback, [itemOf(receiver), computedFrom(keys), receiver]));
}

const testing = (call: Call): Traced['sources'] => [...keysOf(call.receiver), ...truthOf(eachItem(call))];

function adding({ receiver, args, flows }: Call): Traced {
  flows.storeIn(receiver, [], listOf(either(args)));
  return fieldOf(receiver, 'length');
}

/** What it leaves depends on what was there. */
function rearranging({ receiver, args, flows }: Call): Traced {
  const sources = [...keysOf(receiver), ...args.flatMap(wholeOf)];
  flows.storeIn(receiver, [], chosenBy(receiver, sources));
  return computedFrom([...wholeOf(receiver), ...sources]);
}

function setting({ receiver, args: [key = UNTRACED, value = UNTRACED], flows }: Call): Traced {
  flows.decide(wholeOf(key));
  flows.storeIn(receiver, [STEP.any], value);
  flows.storeIn(receiver, ['size'], computedFrom(keysOf(receiver)));
  return receiver;
}

function picking({ receiver, args, flows }: Call): Traced {
  flows.decide(args.flatMap(wholeOf));
  const item = fieldOf(receiver, args.length === 1 && numberIn(args[0]!) === -1 ? STEP.last : STEP.any);
  return { ...item, mayBeNull: true };
}

type Rules = readonly (readonly [names: RegExp, effect: (call: Call) => Traced])[];

/** The methods of arrays, maps, sets, strings and numbers. */
const METHODS: Rules = [
  [/^(forEach|map)$/, (call) => listOf(eachItem(call), keysOf(call.receiver))],
  [/^(some|every|findIndex|findLastIndex)$/, (call) => computedFrom(testing(call))],
  [/^(find|findLast)$/, (call) => chosenBy(itemOf(call.receiver), testing(call))],
  [/^filter$/, (call) => chosenBy(call.receiver, testing(call))],
  [/^push$/, adding],
  [/^(pop|shift|unshift|splice|reverse|add|delete|clear)$/, rearranging],
  [/^set$/, setting],
  [/^(at|get)$/, picking],
  [
    /^(slice|values)$/,
    ({ receiver, args }) => chosenBy(receiver, [...keysOf(receiver), ...args.flatMap(wholeOf)]),
  ],
  [/^(has|keys)$/, ({ receiver, args }) => computedFrom([...keysOf(receiver), ...args.flatMap(wholeOf)])],
  [
    /^(concat|join|includes|indexOf|split|trim|(starts|ends)With|pad(Start|End)|to(Fixed|String|\w+Case))$/,
    computing,
  ],
];

function least(call: Call): Traced {
  const upTo = call.args.map(numberIn).find((one) => one !== undefined);
  return upTo === undefined
    ? computing(call)
    : computedFrom(call.args.flatMap((one) => surfaceOf(one, { upTo })));
}

function copying({ args: [original = UNTRACED, ...others] }: Call): Traced | undefined {
  return others.length === 0 ? { ...original, known: undefined } : undefined;
}

function merging({ args: [target = UNTRACED, ...others], flows }: Call): Traced {
  for (const one of others) flows.storeIn(target, [], one);
  return either([target, ...others]);
}

function entriesOf({ args: [holder = UNTRACED] }: Call): Traced {
  const keys = keysOf(holder);
  return listOf(
    {
      ...UNTRACED,
      fields: [
        ['0', computedFrom(keys)],
        ['1', itemOf(holder)],
      ],
    },
    keys,
  );
}

/** immer's, which changes a draft and gives it back. */
function producing({ args: [base = UNTRACED, recipe], invoke }: Call): Traced | undefined {
  return recipe && either([base, invoke(recipe, [base])]);
}

const FUNCTIONS: readonly (readonly [RegExp, (call: Call) => Traced | undefined])[] = [
  [/^console\./, () => UNTRACED],
  [/^Math\.min$/, least],
  [
    /^(Map|Set|structuredClone|Object\.freeze|Array\.from|immer\.(current|original|castDraft|freeze))$/,
    copying,
  ],
  [/^Object\.assign$/, merging],
  [/^Object\.values$/, ({ args: [one = UNTRACED] }) => listOf(itemOf(one), keysOf(one))],
  [/^Object\.keys$/, ({ args: [one = UNTRACED] }) => computedFrom(keysOf(one))],
  [/^Object\.entries$/, entriesOf],
  [/^immer\.produce$/, producing],
  [/^(Math\.\w+|JSON\.stringify|Number(\.\w+)?|String|Boolean|Array\.isArray)$/, computing],
];

/** Nothing for one that is not known. */
export function methodCalled(call: Call): Traced | undefined {
  return METHODS.find(([names]) => names.test(call.name))?.[1](call);
}

/** Its name is a global's, such as `Math.min`, or a package's, such as `immer.produce`. */
export function functionCalled(call: Call): Traced | undefined {
  return FUNCTIONS.find(([names]) => names.test(call.name))?.[1](call);
}
