import { assemble } from 'keyloom';
import { bestSeconds } from './measure.js';

const SMALL_LINES = 10_000;
const BLOCK = ['ORG 0', "MOV #'a',total ; a comment", 'ADD 2(R1),-(R6)', 'JSR R7,total+2', "DAB 'text',0"];

function assembling(lines) {
  const source = Buffer.from(`${`${BLOCK.join('\r\n')}\r\n`.repeat(lines / BLOCK.length)}total: DW 0`);
  return () => {
    if (!assemble(source).ok) throw new Error('the source did not assemble');
  };
}

export default function measure() {
  const [large, small] = bestSeconds([assembling(SMALL_LINES * 10), assembling(SMALL_LINES)]);
  return [
    {
      work: 'Assembling ten times the source',
      measured: `${Math.round(large * 1000)} ms for 100,000 lines`,
      baseline: `${Math.round(small * 1000)} ms for 10,000`,
      ratio: large / small,
    },
  ];
}
