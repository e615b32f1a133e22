/** What the One Per Desk shows round its screen: who has the foreground, the guided examples, and what an event means. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { kernelOf } from '../../../../machines/opd/inspect.ts';
import { OUTSIDE } from '../../../engine/envelope.ts';
import { visible } from '../../../text/visible.ts';
import { t } from '../../language.ts';
import { meaningOf } from '../../views/meanings.ts';
import type { Studio } from '../../studio.ts';
import { classNames, IconButton, type StudioProps } from '../../views/controls.tsx';
import { Dialog } from '../../views/dialogs.tsx';
import { say as shell } from '../../views/phrases.ts';
import { examples } from './examples.ts';
import { meanings, say } from './phrases.ts';
import { goToStop, startTour, type Tour, tourOf } from './tour.ts';

const FREE_PLAY = 'desk';
const MEANINGS = 'meanings';

function Meanings({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title={t(say.meanings())} onClose={onClose}>
      <p>{t(say.aboutForeground())}</p>
      <dl class="shortcuts">
        {Object.entries(meanings).map(([name, meaning]) => (
          <div key={name}>
            <dt>
              <code>{name}</code>
            </dt>
            <dd>{t(meaning())}</dd>
          </div>
        ))}
      </dl>
      <div class="buttons">
        <button type="submit">{t(shell.close())}</button>
      </div>
    </Dialog>
  );
}

export function Plate({ studio }: StudioProps): JSX.Element {
  const { world, origin } = studio.session;
  const { owner } = kernelOf(world);
  const tour = tourOf(studio);
  const [isExplaining, setExplaining] = useState(false);
  const choose = (value: string): unknown => {
    if (value === MEANINGS) return setExplaining(true);
    const example = examples[Number(value)];
    return example === undefined ? studio.bootProgram(FREE_PLAY) : startTour(studio, example);
  };
  return (
    <>
      <select
        aria-label={t(say.examples())}
        value={tour === undefined ? '' : examples.indexOf(tour.example)}
        onChange={({ currentTarget }) => studio.act(() => choose(currentTarget.value))}
      >
        <option value="" disabled>
          {origin.isOpened && !tour ? visible(origin.name) : t(say.examples())}
        </option>
        {examples.map(({ title }, index) => (
          <option key={index} value={index}>
            {t(title)}
          </option>
        ))}
        <option value={MEANINGS}>{t(say.meanings())}…</option>
        {origin.isOpened && <option value={FREE_PLAY}>{t(say.freePlay())}</option>}
      </select>
      {isExplaining && <Meanings onClose={() => setExplaining(false)} />}
      <span class={classNames({ foreground: true, vacant: owner === null })}>
        {t(say.foreground())}: <b>{owner ?? t(say.nobody())}</b>
      </span>
    </>
  );
}

function Narration({ studio, tour }: StudioProps & { tour: Tour }): JSX.Element {
  const now = studio.session.world.events;
  const index = tour.events.findLastIndex((id) => id <= now);
  const go = (stop: number) => (): void => studio.act(() => goToStop(studio, tour, stop));
  return (
    <div class="narration">
      <IconButton
        icon="back"
        label={t(say.back())}
        onClick={go(tour.events.findLastIndex((id) => id < now))}
      />
      <p aria-live="polite">
        <b>
          {index + 1}/{tour.events.length}
        </b>{' '}
        {t(tour.example.stops[index]?.text ?? say.beforeFirst())}
      </p>
      <IconButton
        icon="forward"
        class={index + 1 < tour.events.length ? 'primary' : ''}
        label={t(say.next())}
        onClick={go(index + 1)}
      />
    </div>
  );
}

/** The step of an example; or that nothing has the foreground; or what the latest input means, if it is an outside event. */
export function guideLine(studio: Studio): JSX.Element | undefined {
  const tour = tourOf(studio);
  if (tour !== undefined) return <Narration studio={studio} tour={tour} />;
  const { world, branch } = studio.session;
  const input = branch.log.line(branch.log.latestInput(world.events));
  const name = input?.from === OUTSIDE ? input.text : '';
  // The foreground also passes through nobody's hands within an instant, which is no news.
  const isVacant =
    kernelOf(world).owner === null &&
    input !== undefined &&
    world.pending.every(({ label }) => label !== null);
  if (isVacant) return <p class="try vacant">{t(say.vacant())}</p>;
  const meaning = meaningOf(studio, name);
  return meaning === null ? undefined : (
    <p class="try">
      <b>{name}</b> {t(meaning)}
    </p>
  );
}
