import { boot, runScenario } from '../../../src/index.ts';

const DEVICES = `
IVET: EQU HFFBE
TIMDT: EQU HFFD7
INTS: EQU HFFD8
INTE: EQU HFFD9
TECST: EQU HFFDA
TECDT: EQU HFFDB
VISOR: EQU HFFDC
`;

/** A source from lines or from statements divided by `|`, with the devices' names defined after it. */
export const program = (text) => `${text.replaceAll('|', '\n')}\n${DEVICES}`;

/** Starts a program with a tick every millisecond, and with `handler` as its handler. */
export const START = 'ORG HFFD7 | DB 1 | ORG 0 | MOV #H8000,R6 | MOV #handler,IVET | MOV #H83,INTE';

const withSource = (text, fields) => [
  { system: 'cesar', load: ['test.ced'], ...fields },
  { files: { 'test.ced': program(text) } },
];

export const runProgram = (text, steps, fields) => runScenario(...withSource(text, { steps, ...fields }));
export const bootProgram = (text, fields) => boot(...withSource(text, fields));
export const scenarioWith = withSource;
