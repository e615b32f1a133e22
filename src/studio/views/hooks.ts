import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Size } from '../../chart/elk.ts';
import { messageOf } from '../../engine/errors.ts';

/** Gives a function that has the view drawn again, for state that it keeps outside Preact. */
export function useRedraw(): () => void {
  const [, setCount] = useState(0);
  return () => setCount((count) => count + 1);
}

/** The room inside an element, kept up to date. */
export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (element === null) return undefined;
    const measure = (): void => setSize({ width: element.offsetWidth, height: element.offsetHeight });
    // In the next frame, since a change of layout from within the observer is reported as an error.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

/** The outcome of `load` for these inputs, and never one for earlier inputs. */
export function useLoaded<Value>(
  load: () => Promise<Value>,
  inputs: readonly unknown[],
): { value?: Value; error?: string } {
  const [outcome, setOutcome] = useState<{ value?: Value; error?: string; inputs?: readonly unknown[] }>({});
  useEffect(() => {
    let isWanted = true;
    load().then(
      (value) => isWanted && setOutcome({ value, inputs }),
      (error: unknown) => isWanted && setOutcome({ error: messageOf(error), inputs }),
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  return inputs.every((input, index) => input === outcome.inputs?.[index]) ? outcome : {};
}

/** Listens on the window while the view is shown. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(type, listener);
    return () => removeEventListener(type, listener);
  });
}

/** Keys by their place on the keyboard, such as `Alt+KeyP` or `Shift+F8`, so that they work in any layout. */
export function useShortcuts(shortcuts: Readonly<Record<string, () => void>>): void {
  useWindowEvent('keydown', (event) => {
    const held = [
      (event.ctrlKey || event.metaKey) && 'Ctrl',
      event.altKey && 'Alt',
      event.shiftKey && 'Shift',
    ];
    const run = shortcuts[[...held.filter(Boolean), event.code].join('+')];
    if (run === undefined || event.defaultPrevented || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    run();
  });
}
