/**
 * The whole studio as one HTML file. The script and the style sheet stand in it as text. Every other resource,
 * the user's files among them, is in base 64, where no text can be taken for markup.
 */
import { createHash } from 'node:crypto';
import type { Resources } from './server.ts';

const SCRIPT = /<script type="module"[^>]* src="\.(\/[^"]+)"><\/script>/;
const STYLE = /<link rel="stylesheet"[^>]* href="\.(\/[^"]+)">/;
const ICON = /(?<=<link rel="icon" href=")\.(\/[^"]+)/;
const CHARSET = /<meta charset[^>]*>/;
const LICENCES = '/licences.md';

const base64Of = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** What would end a script early, or be changed by the HTML parser, can stand only in its strings and patterns. */
function inlineScript(code: string): string {
  return code
    .replace(/<(?=\/script|!--)/gi, '\\x3C')
    .replaceAll('\0', '\\x00')
    .replace(/\r\n?/g, '\n');
}

export function savedPage(resources: Resources): string {
  const rest = new Map(resources);
  const take = (path: string = ''): Buffer => {
    const bytes = resources.get(path);
    if (bytes === undefined) throw new Error(`the studio's build lacks ${path || 'a part'}`);
    rest.delete(path);
    return Buffer.from(bytes);
  };
  const page = take('/index.html').toString();
  const part = (pattern: RegExp): Buffer => take(pattern.exec(page)?.[1]);
  const [script, style, icon] = [
    inlineScript(part(SCRIPT).toString()),
    part(STYLE).toString(),
    base64Of(part(ICON)),
  ];
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; worker-src blob:; script-src ${hashOf(script)} blob:; style-src ${hashOf(style)}`;
  // In plain text too, for someone who reads the file and does not run it.
  const licences = Buffer.from(resources.get(LICENCES) ?? [])
    .toString()
    .replace(/--(?=!?>)/g, '- -');
  const held = Array.from(
    rest,
    ([path, bytes]) =>
      `<script type="application/octet-stream" data-resource="${path.slice(1)}">${base64Of(bytes)}</script>`,
  );
  const tail = [
    ...held,
    `<script type="module">${script}</script>`,
    `<!--\n${licences}\n-->`,
    '</body>',
  ].join('\n');
  // Functions, since a replacement that is a string gives `$` a meaning.
  return page
    .replace(
      CHARSET,
      (charset) => `${charset}\n<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    )
    .replace(ICON, () => `data:image/svg+xml;base64,${icon}`)
    .replace(SCRIPT, '')
    .replace(STYLE, () => `<style>${style}</style>`)
    .replace('</body>', () => tail);
}
