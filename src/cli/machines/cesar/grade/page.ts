/** A class's marks as one page, with no script and no other file. */
import { adviceText, missText } from '../../../../../machines/cesar/assignments/report-text.ts';
import { type Group, unjudgedIn } from '../../../../../machines/cesar/assignments/report.ts';
import { type Language, type Text, word } from '../../../../messages/phrase.ts';
import { escapeXml } from '../../../../text/xml.ts';
import { commonMisses, type Mark, meanText, remarkOn, scoreText, wasChecked } from './marks.ts';
import { say } from './phrases.ts';

const MISSES_LISTED = 15;

const STYLE = `
:root { color-scheme: light dark; --line: #8885; --miss: light-dark(#b3261e, #ff9a90); --held: light-dark(#1b6e35, #7bd895); }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 { margin-bottom: 0; } h4 { margin: .8rem 0 .2rem; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; overflow-wrap: normal; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.miss { color: var(--miss); } .held { color: var(--held); }
section { border-top: 2px solid var(--line); margin-top: 1.5rem; }
summary { cursor: pointer; }
pre { margin: .3rem 0 .8rem 1rem; padding: .5rem .7rem; background: #8881; white-space: pre-wrap; font-size: 13px; }
@media print { section { break-before: page; border: 0; } }`;

/** Markup that is safe as it stands. Anything else that goes into `html` is escaped. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Content = Markup | string | number | undefined | false | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('\n');
  return content === undefined || content === false ? '' : escapeXml(String(content));
}

function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(contents[index])).join(''));
}

function groupFeedback({ name, passed, total, requirements }: Group, mark: Mark, language: Language): Markup {
  const misses = requirements.map(({ name: requirement, miss }) =>
    miss?.isUnjudged
      ? html`<p>${requirement}: <i>${word(say.notJudged(), language)}</i></p>`
      : miss &&
        html`<details${new Markup(miss.followsFrom === undefined ? ' open' : '')}><summary class="miss">${requirement}</summary><pre>${missText(miss, mark, language)}</pre></details>`,
  );
  return html`<h4>${name} ${passed}/${total}</h4>${misses}`;
}

function feedback(mark: Mark, number: number, language: Language): Markup {
  const { submission, file, choice, reason, groups, findings, warnings } = mark;
  const notes = [...findings.map(({ message }) => message), ...warnings];
  const advice = adviceText(mark, language);
  const missed = wasChecked(mark) ? groups.filter(({ passed, total }) => passed < total) : [];
  return html`<section id="s${number}"><h3>${submission}: ${scoreText(mark, language)}</h3>
<p>${choice?.includes(file ?? '') ? choice : [file, choice].filter(Boolean).join('; ')}</p>
${reason !== undefined && html`<pre class="miss">${reason}</pre>`}
${advice !== undefined && missed.length > 0 && html`<pre>${advice}</pre>`}
${mark.passed === mark.total && html`<p class="held">${word(say.allHold(), language)}</p>`}
${missed.map((group) => groupFeedback(group, mark, language))}
${notes.length > 0 && html`<details><summary>${word(say.warnings(), language)} (${notes.length})</summary>${notes.map((note) => html`<pre>${note}</pre>`)}</details>`}
</section>`;
}

export function marksPage(marks: readonly Mark[], language: Language): string {
  const worded = (text: Text): string => word(text, language);
  const { title = '', groups = [] } = marks[0] ?? {};
  const rows = marks.map(
    (mark, number) =>
      html`<tr><th scope="row"><a href="#s${number}">${mark.submission}</a></th><td class="number"><b>${scoreText(mark, language)}</b></td>${mark.groups.map(
        ({ passed, total, requirements }) =>
          unjudgedIn(requirements).length > 0
            ? html`<td class="number" title="${worded(say.notJudged())}">?</td>`
            : html`<td class="number ${passed < total ? 'miss' : 'held'}">${passed}/${total}</td>`,
      )}<td>${remarkOn(mark, language)}</td></tr>`,
  );
  const common = commonMisses(marks)
    .slice(0, MISSES_LISTED)
    .map(({ name, count }) => html`<tr><td class="number">${count}</td><td>${name}</td></tr>`);
  return html`<!doctype html>
<html lang="${language === 'pt' ? 'pt-BR' : language}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><main><h1>${title}</h1><p>${meanText(marks, language)}</p>
<h2>${worded(say.marks())}</h2>
<div class="wide"><table><tr><th>${worded(say.submission())}</th><th class="number">${worded(say.score())}</th>${groups.map(({ name }) => html`<th class="number">${name}</th>`)}<th>${worded(say.remark())}</th></tr>
${rows}</table></div>
${common.length > 0 && html`<h2>${worded(say.commonest())}</h2><table><tr><th class="number">${worded(say.missedBy())}</th><th>${worded(say.requirement())}</th></tr>${common}</table>`}
<h2>${worded(say.feedback())}</h2>
${marks.map((mark, number) => feedback(mark, number, language))}
</main></body></html>
`.source;
}
