/** A button over each part of a drawing that can be clicked, so that the keyboard reaches it too. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export interface Pickable {
  readonly element: Element;
  /** The focus stays on the button with this key when the drawing is laid out again. */
  readonly key: string;
  readonly label: string;
  readonly isExpanded?: boolean;
}

interface PicksProps {
  readonly svg: string;
  readonly pickablesIn: (sheet: Element) => Pickable[];
  readonly onPick: (pickable: Pickable) => void;
  readonly onFocus: (element: Element | undefined) => void;
}

/** In parts of the sheet, so that it holds at any zoom. */
function placeOf(element: Element, sheet: Element): Record<string, string> {
  const [box, whole] = [element.getBoundingClientRect(), sheet.getBoundingClientRect()];
  const percent = (part: number, all: number): string => `${(100 * part) / all}%`;
  return {
    left: percent(box.left - whole.left, whole.width),
    top: percent(box.top - whole.top, whole.height),
    width: percent(box.width, whole.width),
    height: percent(box.height, whole.height),
  };
}

export function Picks({ svg, pickablesIn, onPick, onFocus }: PicksProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [placed, setPlaced] = useState<readonly (readonly [Pickable, Record<string, string>])[]>([]);
  useLayoutEffect(() => {
    const sheet = holder.current?.parentElement;
    if (!sheet) return;
    const nameOf = ({ element }: Pickable): Element => element.querySelector('text') ?? element;
    setPlaced(pickablesIn(sheet).map((one) => [one, placeOf(nameOf(one), sheet)]));
  }, [svg]);
  // A new layout may have moved the button that has the focus out of sight.
  useLayoutEffect(() => {
    holder.current?.querySelector(':focus')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [placed]);
  return (
    <div ref={holder} class="picks">
      {placed.map(([pickable, place]) => (
        <button
          key={pickable.key}
          type="button"
          style={place}
          aria-label={pickable.label}
          aria-expanded={pickable.isExpanded}
          onFocus={() => onFocus(pickable.element)}
          onBlur={() => onFocus(undefined)}
          onClick={(event) => {
            event.stopPropagation();
            onPick(pickable);
          }}
        />
      ))}
    </div>
  );
}
