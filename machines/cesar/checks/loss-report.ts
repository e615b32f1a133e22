/** Says where a key is lost, and by which instruction. */
import { PC } from '../../../devices/cpu/bus.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { hexDigits } from '../../../src/text/hex.ts';
import { keyCode } from '../../../src/engine/keys.ts';
import { formatTime } from '../../../src/engine/time.ts';
import type { World } from '../../../src/engine/world.ts';
import { type StoryLine } from '../../../src/explore/exploration.ts';
import { counted } from '../../../src/text/counted.ts';
import type { Counterexample } from '../../../src/explore/sweep.ts';
import type { ProgramMap } from '../program-map.ts';
import type { Harm, KeyPath } from './key-trace.ts';
import type { Lane } from '../sweep/lane.ts';
import { LOST_KEY, type Loss, type LossFinder } from './lost-key.ts';

class Reporter {
  readonly #map: ProgramMap;
  readonly #world: World;

  constructor(map: ProgramMap, world: World) {
    this.#map = map;
    this.#world = world;
  }

  cite(address: number): string {
    return this.#map.cite(address, cpuOf(this.#world).core.memory);
  }

  /** Where the processor was as a key came. */
  place({ arrival }: KeyPath): string {
    const { core, handlers } = cpuOf(arrival);
    return `just before ${this.cite(core.registers[PC]!)}${handlers.length > 0 ? ' in the handler' : ''}`;
  }

  harm({ address, to, place }: Harm): string {
    const variable = this.#map.labelAt(place) ?? hexDigits(place, 4);
    const effects = {
      TECST: 'throws the key away before anything has read TECDT',
      INTS: "wipes the keyboard's request before the key has been read",
      TECDT: 'overwrites the key before anything has read it',
      copy: `overwrites the key in ${variable} before the program has taken it`,
      note: `overwrites ${variable}, which the handler set for the key, before the program has taken it`,
    };
    return `${this.cite(address)} ${effects[to]}`;
  }

  /** What happened to a key, in order. */
  story({ read, harms, arrival }: KeyPath): StoryLine[] {
    const hasCopy = harms.some(({ to }) => to === 'copy');
    const guilty = harms.filter(({ to }) => !hasCopy || to === 'copy');
    const lines = guilty.map((harm) => ({ atUs: harm.atUs, text: this.harm(harm) }));
    if (read === undefined)
      return lines.length > 0 ? lines : [{ atUs: arrival.nowUs, text: 'nothing reads TECDT' }];
    const ending = lines.length > 0 ? '' : ', but it never reaches the program or the display';
    return [{ atUs: read.atUs, text: `${this.cite(read.address)} reads the key${ending}` }, ...lines];
  }
}

function keyName({ plan, script }: Lane, key: number): string {
  const names = [...script.before, ...script.after]
    .flatMap((step) => (step.kind === 'input' && 'key' in step.input ? [step.input.key] : []))
    .filter((name) => plan.system.keys !== undefined && keyCode(plan.system.keys, name) !== null);
  return `the key ${JSON.stringify(names[key])}${names.length > 1 ? ` (number ${key + 1} of ${names.length})` : ''}`;
}

/** A paragraph for each different way of losing it. The recording is of the earliest instant. */
export function reportLoss(lane: Lane, finder: LossFinder, loss: Loss, map: ProgramMap): Counterexample {
  const pathAt = (index: number): KeyPath => finder.pathsOf(index)[loss.key]!;
  const { windows } = loss;
  const shown = windows[0]!.first;
  const reporter = new Reporter(map, pathAt(shown).arrival);
  const paragraphs = new Map<string, string>();
  for (const { first, last } of windows) {
    const [from, to] = [pathAt(first), pathAt(last)];
    const damage = reporter
      .story(from)
      .map(({ text }) => text)
      .join('; then ');
    const [fromUs, toUs] = [from.arrival.nowUs, to.arrival.nowUs].map(formatTime);
    const window =
      first === last
        ? `at ${fromUs}, ${reporter.place(from)}`
        : `from ${fromUs}, ${reporter.place(from)},\n  to ${toUs}, ${reporter.place(to)}`;
    if (!paragraphs.has(damage))
      paragraphs.set(damage, `Window: ${window}.\nDamage: ${damage.replaceAll('; then ', ';\n  then ')}.`);
  }
  const share = `${loss.count.toLocaleString('en-US')} of ${counted(finder.indexes.length, 'instant')}`;
  const path = pathAt(shown);
  return {
    property: LOST_KEY,
    message: [`${keyName(lane, loss.key)} is lost at ${share}.`, ...paragraphs.values()].join('\n'),
    focusUs: path.arrival.nowUs,
    play: lane.replay(lane.stepsOf(shown)),
    story: reporter.story(path),
  };
}
