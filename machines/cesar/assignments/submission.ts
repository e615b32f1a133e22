/** What the file that was handed in keeps a check from seeing. */
import type { Text } from '../../../src/messages/phrase.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { wordToByte } from '../checks/word-to-byte.ts';
import { say as sayOfLoader } from '../loader.phrases.ts';
import { type CesarSetup, sourceName } from '../setup.ts';

const NO_BYTES = sayOfLoader.noBytes({ file: '' }).code;

/** The loader's warning, if the program under test gave it nothing to load. */
export function whyEmpty({ warnings, requirement }: Plan): Text | undefined {
  return warnings.find(
    (one) =>
      typeof one !== 'string' &&
      one.code === NO_BYTES &&
      (one.values as { file: string }).file === requirement?.file,
  );
}

/** A forbidden kind of finding that is never made in an image, if the program under test is one. */
export function forbiddenUnseen({ setup, requirement }: Plan): string | undefined {
  const { file, forbids = [] } = requirement ?? {};
  if (file === undefined || (setup as CesarSetup).sources.some((one) => one.file === sourceName(file)))
    return undefined;
  return forbids.find((kind) => kind === wordToByte.kind);
}
