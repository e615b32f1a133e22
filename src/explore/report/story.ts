/** Tells a run in a few lines: what came from outside, what came out of turn, and how it ended. */
import { changedRegions, describeEvent, describeState } from '../../engine/describe.ts';
import { CLOCK, type Envelope, OUTSIDE } from '../../engine/envelope.ts';
import { defaultHead, dueUs } from '../../engine/scheduler.ts';
import type { Delivery } from '../../engine/world.ts';
import { stateOf } from '../../engine/world.ts';
import { counted } from '../../text/counted.ts';
import type { StoryLine } from '../exploration.ts';

/** A story with no more steps than this is told whole. */
const SHORT_STORY = 14;
const LAST_STEPS = 3;
const MOST_HIGHLIGHTS = 16;
const MOST_CHANGES = 3;

/** One choice, with the unlabelled messages that followed from it. */
interface Step {
  readonly envelope: Envelope;
  readonly atUs: number;
  readonly overtaken: Envelope | undefined;
  /** By component: the state that it was in before the step, and the one that it is in after. */
  readonly changes: Map<string, readonly [string, string]>;
}

/** Of a chart with parallel regions, only those that changed. */
function describeChange(name: string, was: string, is: string): string[] {
  return was === is ? [] : [`${name}: ${changedRegions(was, is)}`];
}

function describeStep({ envelope, overtaken, changes }: Step, previous: Step | undefined): string {
  const { from, to, event } = envelope;
  // An event that is held back for several steps is named once.
  const isNews = overtaken !== undefined && overtaken !== previous?.overtaken;
  const ahead = isNews ? `, ahead of ${overtaken.event.type} from ${overtaken.from}` : '';
  const entered = [...changes]
    .flatMap(([name, [was, is]]) => describeChange(name, was, is))
    .slice(-MOST_CHANGES);
  const route = from === to ? to : `${from} -> ${to}`;
  return `${route}: ${describeEvent(event)}${ahead}${entered.length > 0 ? `  => ${entered.join('; ')}` : ''}`;
}

export class Storyteller {
  readonly #steps: Step[] = [];
  #current: Step | undefined;

  readonly watch = ({ envelope, before, after }: Delivery): void => {
    if (envelope.from === CLOCK) this.#current = undefined;
    if (envelope.label !== null) {
      const usual = defaultHead(before);
      const isOutOfTurn = usual !== undefined && usual !== envelope && dueUs(before, usual) <= after.nowUs;
      this.#current = {
        envelope,
        atUs: after.nowUs,
        overtaken: isOutOfTurn ? usual : undefined,
        changes: new Map(),
      };
      this.#steps.push(this.#current);
    }
    const { to } = envelope;
    const changes = this.#current?.changes;
    const was = changes?.get(to)?.[0] ?? describeState(stateOf(before, to).value);
    changes?.set(to, [was, describeState(stateOf(after, to).value)]);
  };

  get lastDepartureUs(): number | undefined {
    return this.#steps.findLast(({ overtaken }) => overtaken !== undefined)?.atUs;
  }

  /** Adds the last of so many choices, if its delivery threw and was therefore never seen. */
  failed(choices: number, envelope: Envelope, atUs: number): void {
    if (this.#steps.length === choices - 1)
      this.#steps.push({ envelope, atUs, overtaken: undefined, changes: new Map() });
  }

  tell(focusUs: number): StoryLine[] {
    const steps = this.#steps;
    const kept = this.#worthTelling(focusUs);
    const lines: StoryLine[] = [];
    for (let index = 0; index < steps.length; ) {
      const step = steps[index] as Step;
      let end = index;
      while (end < steps.length && !kept.has(end)) end++;
      const skipped = steps.slice(index, end);
      const order = skipped.some(({ overtaken }) => overtaken) ? '' : ' in the usual order';
      const text =
        skipped.length > 1
          ? `... ${counted(skipped.length, 'event')}${order}`
          : describeStep(step, steps[index - 1]);
      lines.push({ atUs: step.atUs, text });
      index = Math.max(end, index + 1);
    }
    return lines;
  }

  #worthTelling(focusUs: number): Set<number> {
    const steps = this.#steps;
    const all = [...steps.keys()];
    const isRoutine = (index: number): boolean => steps[index]?.envelope.periodic === true;
    const eventful = all.filter((index) => !isRoutine(index));
    const atFocus = steps.findLastIndex(({ atUs }) => atUs <= focusUs);
    const departures = all.filter((index) => steps[index]?.overtaken !== undefined);
    const inputs = all.filter((index) => steps[index]?.envelope.from === OUTSIDE);
    const overtaken = new Set(departures.map((index) => steps[index]?.overtaken));
    const late = all.filter((index) => overtaken.has(steps[index]?.envelope));
    const highlights = [...new Set([...departures.reverse(), ...inputs.reverse(), ...late.reverse()])];
    const ending = eventful.length <= SHORT_STORY ? eventful : eventful.slice(-LAST_STEPS);
    return new Set([...highlights.slice(0, MOST_HIGHLIGHTS), atFocus, ...ending]);
  }
}
