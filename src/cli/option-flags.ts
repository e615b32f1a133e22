/** `--option name=value`, which sets one of a scenario's options. */
import { InputError } from '../engine/errors.ts';
import type { Path } from '../text/explain-issue.ts';
import { say } from './phrases.ts';

function optionValue(setting: string): [string, unknown] {
  const [, name, value = ''] = /^([^=]+)=(.*)$/.exec(setting) ?? [];
  if (name === undefined) throw new InputError(say.badOption({ setting }));
  if (value === 'true' || value === 'false') return [name, value === 'true'];
  return [name, value.trim() !== '' && Number.isFinite(Number(value)) ? Number(value) : value];
}

export function optionsFrom(settings: readonly string[] = []): Record<string, unknown> {
  return Object.fromEntries(settings.map(optionValue));
}

/** The flag that the field at a path under `options` came from. */
export function optionFlagOf([, ...path]: Path): string {
  return ['--option', ...path.filter((key) => typeof key === 'string')].join(' ');
}
