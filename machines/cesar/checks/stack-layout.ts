/** `stack-layout`: a push lands outside the part of memory that the `layout` option gives to the stack. */
import { isWithin, type Range } from '../../../devices/cpu/trap-state.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { trapCheck } from './check.ts';
import { outside } from './memory-map.ts';
import { hex, type Program } from './program.ts';
import { citePush, type Push, stackTops } from './stack-overflow.ts';

interface Values {
  readonly by: Text;
  readonly address: string;
  readonly room: string;
  readonly cause: Text;
}

const say = phrases('cesar.stackLayout', {
  finding: {
    en: ({ by, address, room, cause }: Values, w: Worder) =>
      `${w(by)} pushes at ${address}, and the stack must lie in ${room}.\n${w(cause)}`,
    pt: ({ by, address, room, cause }, w) =>
      `${w(by)} empilha em ${address}, e a pilha deve ficar em ${room}.\n${w(cause)}`,
  },
  setBy: {
    en: ({ setter }: { setter: Text }, w: Worder) => `${w(setter)} puts the stack there.`,
    pt: ({ setter }, w) => `${w(setter)} põe a pilha ali.`,
  },
  check: {
    en: 'Check the value that R6 is given, and that each push has its pop.',
    pt: 'Confira o valor dado a R6, e se tudo o que é empilhado é desempilhado.',
  },
});

const roomOf = ({ setup }: Program): Range[] => [setup.layout?.stack ?? []].flat();

export const stackLayout = trapCheck<Push>({
  kind: 'stack-layout',
  trap(program) {
    const room = roomOf(program);
    if (room.length === 0) return undefined;
    return {
      push: {
        area: outside(room, 0xffff),
        spring(scene, { place, isByInterrupt }) {
          scene.report({ key: 0, at: scene.at, detail: { place, isByInterrupt } });
        },
      },
    };
  },
  explain({ at, detail }, program) {
    const room = roomOf(program);
    const setter = stackTops(program).find(({ top }) => top === detail.place + 2 && !isWithin(room, top - 1));
    return say.finding({
      by: citePush(at, detail, program),
      address: hex(detail.place),
      room: room.map(({ from, to }) => `${hex(from)}-${hex(to)}`).join(', '),
      cause: setter === undefined ? say.check() : say.setBy({ setter: program.cite(setter.at) }),
    });
  },
});
