/** How an event, and an input with all that it caused, read on one line. */
import type { JSX } from 'preact';
import { t } from '../language.ts';
import type { Wording } from '../session/event-log.ts';
import type { Summary } from '../session/log-story.ts';
import { say } from './events.phrases.ts';
import { innermostText } from './texts.ts';

function Typed({ text }: { text: string }): JSX.Element {
  const [type, ...fields] = text.split(' ');
  return (
    <>
      <b>{type}</b> {fields.join(' ')}
    </>
  );
}

export function EventText({
  line,
}: {
  line: Pick<Wording, 'from' | 'to' | 'text'> & Partial<Wording>;
}): JSX.Element {
  const { from, to, text, entered, isIgnored } = line;
  const outcome = entered === undefined ? (isIgnored ? ` ${t(say.ignored())}` : '') : ` ⇒ ${entered}`;
  return (
    <span class="what" title={`${from} → ${to}  ${text}${outcome}`}>
      <span class="route">{from === to ? `${to} ↺` : `${from} → ${to}`}</span> <Typed text={text} />
      <span class={isIgnored ? 'route' : 'entered'}>{outcome}</span>
    </span>
  );
}

interface EpisodeProps {
  /** Undefined for booting. */
  readonly input: Wording | undefined;
  readonly summary: Summary;
  /** The component whose change of state is told first. */
  readonly chief: string | undefined;
}

export function EpisodeText({
  input,
  summary: { events, milestones, changes },
  chief,
}: EpisodeProps): JSX.Element {
  const text = input?.text.replace(/^press code=\d+ (?=")/, 'press ') ?? t(say.boot());
  const states = changes
    .toSorted(([one], [other]) => Number(other === chief) - Number(one === chief))
    .map(([name, state]) => `${name} ⇒ ${innermostText(state)}`);
  const counts = (['foreground', 'completion', 'return'] as const).flatMap((kind) =>
    milestones[kind] === undefined ? [] : [t(say[kind]({ count: milestones[kind] }))],
  );
  const rest = input?.isIgnored ? t(say.ignored()) : counts.join(', ');
  return (
    <>
      <span class="what" title={[text, ...states, rest].join('\n').trim()}>
        <Typed text={text} /> <span class="entered">{states.join(', ')}</span>{' '}
        <span class="route">{rest}</span>
      </span>
      {events > 0 && <span class="tag">{t(say.caused({ count: events }))}</span>}
    </>
  );
}
