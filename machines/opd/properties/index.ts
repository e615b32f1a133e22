/** The specification's guarantees, which every run and every ordering of a scenario is held to. */
import { type Property, vouchFor } from '../../../src/check/property.ts';
import { applicationsAnswer, routinesReturn } from './answers.ts';
import { ioProperties } from './io.ts';
import { applicationListens } from './application-listens.ts';
import { noLostEvent } from './no-lost-event.ts';
import { resumedDisplay } from './resumed-display.ts';

export const properties: readonly Property[] = vouchFor(
  [...ioProperties, routinesReturn, applicationsAnswer, resumedDisplay, applicationListens, noLostEvent],
  { isTimeless: true },
);
