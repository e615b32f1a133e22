/** Small parts that every view uses. */
import type { ComponentChildren, JSX } from 'preact';
import type { Studio } from '../studio.ts';

export interface StudioProps {
  readonly studio: Studio;
}

/** Strokes on a grid of 16. */
const ICONS = {
  play: 'M5 3v10l8-5z',
  pause: 'M5.5 3v10M10.5 3v10',
  back: 'M10 3.5 5.5 8l4.5 4.5',
  forward: 'M6 3.5 10.5 8 6 12.5',
  start: 'M4 3v10M12 3.5 7.5 8l4.5 4.5',
  end: 'M12 3v10M4 3.5 8.5 8 4 12.5',
  restart: 'M3 8a5 5 0 1 0 1.6-3.7L3 6M3 2.5V6h3.5',
  sound: 'M2 6v4h2.5L8 13V3L4.5 6zM10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8',
  muted: 'M2 6v4h2.5L8 13V3L4.5 6zM11 6l3.5 4M14.5 6 11 10',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h5M8 8h6M8 11h5',
  help: 'M5.5 5.5A2.5 2.5 0 1 1 9 7.8C8.3 8.2 8 8.7 8 9.5M8 12.5v.1',
  close: 'M4 4l8 8M12 4l-8 8',
  fill: 'M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
} as const;

interface IconButtonProps {
  readonly icon: keyof typeof ICONS;
  readonly label: string;
  readonly shortcut?: string;
  readonly class?: string;
  readonly onClick: () => void;
}

export function IconButton({
  icon,
  label,
  shortcut,
  class: extra = '',
  onClick,
}: IconButtonProps): JSX.Element {
  const title = shortcut === undefined ? label : `${label} (${shortcut})`;
  return (
    <button
      type="button"
      class={`icon ${extra}`}
      aria-label={label}
      aria-keyshortcuts={shortcut}
      title={title}
      onClick={onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

interface TabsProps<Id extends string> {
  readonly label: string;
  readonly class: string;
  readonly tabs: readonly (readonly [id: Id, content: ComponentChildren])[];
  readonly selected: Id;
  readonly onSelect: (id: Id) => void;
}

export const ARROW_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
};

/** One stop for Tab, with the arrow keys moving within it. */
export function Tabs<Id extends string>({
  label,
  class: kind,
  tabs,
  selected,
  onSelect,
}: TabsProps<Id>): JSX.Element {
  const move = (event: KeyboardEvent, index: number): void => {
    const step = ARROW_STEPS[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const next = (event.currentTarget as HTMLElement).parentElement?.children[
      (index + step + tabs.length) % tabs.length
    ];
    (next as HTMLElement).focus();
    (next as HTMLElement).click();
  };
  return (
    <div role="tablist" aria-label={label} class={kind}>
      {tabs.map(([id, content], index) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
          onKeyDown={(event) => move(event, index)}
        >
          {content}
        </button>
      ))}
    </div>
  );
}

export function classNames(flags: Readonly<Record<string, unknown>>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');
}
