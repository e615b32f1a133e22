/** The options that the library's functions share, and what they make of them. */
import { systems as builtInSystems } from '../../machines/index.ts';
import { InputError } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';
import { word } from '../messages/phrase.ts';
import { type Recording, readRecording } from '../recording/reader.ts';
import type { FileReader } from '../scenario/load-entry.ts';
import type { Plan } from '../scenario/plan.ts';
import { planScenarios, type ScenarioSource } from '../scenario/planner.ts';
import { decodeText, normaliseText } from '../text/decode.ts';

export interface LibraryOptions {
  /** Systems of your own, which scenarios and recordings may then name. */
  readonly systems?: readonly System[];
  /** The name to use in messages. */
  readonly file?: string;
}

export interface ScenarioOptions extends LibraryOptions {
  /** What `load` names: contents by name, or a function that reads a file. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | ((name: string) => string | Uint8Array);
  /** Gets each warning, such as the assembler's. */
  readonly onWarning?: (message: string) => void;
}

function knownSystems({ systems = [] }: LibraryOptions): System[] {
  return [...systems, ...builtInSystems];
}

function readerOf({ files = {} }: ScenarioOptions): FileReader {
  return (name) => {
    const content =
      typeof files === 'function' ? files(name) : Object.hasOwn(files, name) ? files[name] : undefined;
    if (content === undefined) throw new InputError(`"${name}" is not among the \`files\` given`);
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
}

export function plansOf(source: ScenarioSource, options: ScenarioOptions): Plan[] {
  const plans = planScenarios(source, {
    systems: knownSystems(options),
    file: options.file,
    readFile: readerOf(options),
  });
  for (const { warnings } of plans) for (const warning of warnings) options.onWarning?.(word(warning));
  return plans;
}

export function planOf(source: ScenarioSource, options: ScenarioOptions): Plan {
  const [plan, ...others] = plansOf(source, options);
  if (plan !== undefined && others.length === 0) return plan;
  throw new InputError(`expected one scenario and found ${others.length + 1}; use runScenarios for a list`);
}

export function recordingOf(source: string | Uint8Array, options: LibraryOptions): Recording {
  if (typeof source !== 'string' && !(source instanceof Uint8Array))
    throw new InputError("expected a recording's text or bytes");
  const text = typeof source === 'string' ? normaliseText(source) : decodeText(source).text;
  return readRecording(text, { file: options.file, systems: knownSystems(options) });
}
