import { explore } from '../../../src/index.ts';
import { START, scenarioWith } from './support.ts';

export const race = (keys, within = '2ms') => ({ race: { within, lanes: [[{ type: keys }]] } });

/** Sweeps keys over two of the 1 ms ticks that `START` sets up. */
export function sweep(source, { keys = 'a', steps = [race(keys)], options, ...settings } = {}) {
  const [scenario, { files }] = scenarioWith(source, {
    options: { keyIntervalMs: 4, ...options },
    steps: [{ wait: '2ms' }, ...steps, { wait: '3ms' }],
  });
  return explore(scenario, { files, ...settings });
}

export const broken = ({ violations }) => violations.map(({ property }) => property);

const ECHO = `MOV #VISOR,R1 | main: MOV key,R0 | BEQ main | CLR key | MOV R0,(R1) | INC R1 | BR main | key: DW 0`;
export const delay = (count) => `MOV R0,-(R6) | MOV #${count},R0 | busy: SOB R0,busy | MOV (R6)+,R0`;
export const TAKE = 'AND #HFD,INTS | MOV TECDT,key | CLR TECST';

/** A kernel that serves each request and clears only that one, with some of its parts replaced. */
export const kernel = ({
  main = ECHO,
  tick = 'AND #HFE,INTS',
  key = TAKE,
  end = 'MOV (R6)+,R0 | RTI',
} = {}) =>
  `${START} | ${main} | handler: MOV R0,-(R6) | MOV INTS,R0 | ASR R0 | BCC keyboard | ${tick}
   keyboard: ASR R0 | BCC done | ${key} | done: ${end}`;
