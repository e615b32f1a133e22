/** A drawing from src/chart in the page. It is put there once, and then only restyled. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CHART_CSS } from '../../chart/theme.ts';

// The page's policy allows no inline style sheet, so the drawings share this one in place of their own.
const sheet = new CSSStyleSheet();
sheet.replaceSync(CHART_CSS);
document.adoptedStyleSheets.push(sheet);

/** Which elements have a class: those whose `data-` attribute has one of these values. */
export type Mark = readonly [className: string, attribute: string, values: readonly string[]];

/** What the drawing says of an element, or of the nearest one round it of which it says something. */
export function explanationOf(element: Element): string | undefined {
  return element.closest('[data-explains]')?.getAttribute('data-explains') ?? undefined;
}

export function SvgArt({ svg, marks }: { svg: string; marks: readonly Mark[] }): JSX.Element {
  const art = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (art.current === null) return;
    // Every text in a drawing has been escaped by src/chart.
    art.current.innerHTML = svg.replace(/<style>[^<]*<\/style>/, '');
    // The browser's own tooltip comes late, and never for a finger.
    for (const title of art.current.querySelectorAll('title')) {
      title.parentElement?.setAttribute('data-explains', title.textContent ?? '');
      title.remove();
    }
  }, [svg]);
  useLayoutEffect(() => {
    for (const [className, attribute, values] of marks) {
      for (const element of art.current?.querySelectorAll(`[data-${attribute}]`) ?? []) {
        const value = element.getAttribute(`data-${attribute}`) ?? '';
        const ids = attribute === 'edge' ? value.split(' ') : [value];
        element.classList.toggle(
          className,
          ids.some((id) => values.includes(id)),
        );
      }
    }
  }, [svg, JSON.stringify(marks)]);
  return <div ref={art} />;
}
