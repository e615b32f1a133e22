import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { systems } from '../../../machines/index.ts';
import { openRecording } from '../../recording/reader.ts';
import { planScenarios } from '../../scenario/planner.ts';
import { kindOf, MAX_FILE_BYTES, type NamedFile, type OpenedList } from '../../studio/files/kinds.ts';
import { readBytes, readLines } from '../read-file.ts';
import { pathBeside } from '../targets.ts';

/** The file, and then whatever it loads. A scenario, or a recording's first line, is checked here. */
function filesFor(path: string): NamedFile[] {
  const bytes = readBytes(path, MAX_FILE_BYTES);
  const kind = kindOf({ name: path, bytes });
  const loaded = new Map<string, Uint8Array>();
  const readFile = (name: string): Uint8Array => {
    const content = loaded.get(name) ?? readBytes(pathBeside(path, name));
    loaded.set(name, content);
    return content;
  };
  if (kind === 'scenario') planScenarios(bytes, { systems, file: path, readFile });
  if (kind === 'recording') {
    const [header = ''] = readLines(path);
    openRecording([header], { systems, file: path });
  }
  return [
    { name: basename(path), bytes },
    ...Array.from(loaded, ([name, content]) => ({ name, bytes: content })),
  ];
}

/** What the page asks for in order to open the file that the command named. */
export function resourcesFor(path: string): [string, Uint8Array][] {
  const files = filesFor(path);
  const hash = files.reduce((sum, { name, bytes }) => sum.update(name).update(bytes), createHash('sha256'));
  const list: OpenedList = { id: hash.digest('hex'), names: files.map(({ name }) => name) };
  return [
    ['/opened.json', Buffer.from(JSON.stringify(list))],
    ...files.map(({ bytes }, index): [string, Uint8Array] => [`/opened/${index}`, bytes]),
  ];
}
