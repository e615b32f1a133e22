import { expect, it } from 'vitest';
import { cesar } from '../../../machines/cesar/system.ts';
import { always } from '../../../src/check/property.ts';
import { planScenarios } from '../../../src/scenario/planner.ts';
import { program } from './support.ts';
import { delay, kernel, TAKE } from './sweeping.ts';

const SLOWLY = 'MOV #5,TIMDT';
const ECHO = (wait, use) =>
  `${SLOWLY} | main: ${wait} | MOV key,R0 | BEQ main | CLR key | ${use} | BR main | key: DW 0`;
/** Shows where the program was at a tick, so that a wrong place in a cycle is seen. */
const TELLING = 'AND #HFE,INTS | ADD 4(R6),VISOR+9 | AND #H3F,VISOR+9 | OR #H40,VISOR+9';

/** How each ordering ends. A property of a user's own turns the shortcuts off. */
function trialsOf(source, options, properties) {
  const steps = [{ wait: '6ms' }, { race: { within: '6ms', lanes: [[{ type: 'a' }]] } }];
  const scenario = { system: 'cesar', load: ['k.ced'], options: { keyIntervalMs: 14, ...options }, steps };
  const readFile = () => new TextEncoder().encode(program(source));
  const [plan] = planScenarios(JSON.stringify(scenario), { systems: [cesar], readFile });
  const system = { ...cesar, properties: (setup) => [...cesar.properties(setup), ...properties] };
  const sweep = cesar.sweep({ ...plan, system });
  return Array.from({ length: sweep.count }, (_, index) => sweep.run(index));
}

it.each([
  [
    'a loop of another length after the key',
    { main: ECHO('NOP', 'on: NOT VISOR | NOP | NOP | NOP | BR on') },
    {},
  ],
  [
    'a long way back to the loop',
    { main: ECHO('NOP | NOP', 'MOV R0,VISOR'), key: `${TAKE} | ${delay(90)}` },
    {},
  ],
  ['a key that changes the period', { main: ECHO('NOP', 'MOV #2,TIMDT') }, { instructionsPerMs: 75 }],
  ['a lost key', { main: ECHO('NOP', 'MOV R0,VISOR'), tick: `${TELLING} | CLR INTS` }, {}],
])('each ordering ends as it does with no shortcut, in a program with %s', (_, parts, options) => {
  const source = kernel({ tick: TELLING, ...parts });
  const trials = trialsOf(source, options, []);
  expect(new Set(trials.map(({ screen }) => screen.join())).size).toBeGreaterThan(1);
  expect(trials).toEqual(trialsOf(source, options, [always('mine', () => true)]));
});
