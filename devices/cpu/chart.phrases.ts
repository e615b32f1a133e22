/** What the processor's chart says of itself. */
import { type Phrase, phrases } from '../../src/messages/phrase.ts';

export const sayOfCpu = phrases('cpuChart', {
  cpu: {
    en: 'The CESAR16i processor, with its memory and the registers of its devices.',
    pt: 'O processador CESAR16i, com a memória e os registradores dos periféricos.',
  },
  executing: {
    en: 'It runs instructions, and takes interrupt requests.',
    pt: 'Executa instruções e recebe pedidos de interrupção.',
  },
  running: {
    en: 'It runs the program, outside any handler.',
    pt: 'Executa o programa, fora de qualquer tratador.',
  },
  inHandler: {
    en: 'It runs an interrupt handler, until RTI.',
    pt: 'Executa um tratador de interrupção, até o RTI.',
  },
  inNestedHandler: {
    en: 'It runs a handler that has interrupted another.',
    pt: 'Executa um tratador que interrompeu outro.',
  },
  halted: {
    en: 'HLT has stopped it, and the timer and the keyboard with it.',
    pt: 'O HLT o parou, e com ele o temporizador e o teclado.',
  },
});

const guards = phrases('cpuGuards', {
  isKeyWaiting: {
    en: 'The last key has not been taken yet, so there is no room for this one.',
    pt: 'A tecla anterior ainda não foi consumida, e esta não cabe.',
  },
  isInHandler: { en: 'It stopped inside a handler.', pt: 'Parou dentro de um tratador.' },
  isNested: {
    en: 'It stopped inside a handler that had interrupted another.',
    pt: 'Parou dentro de um tratador que tinha interrompido outro.',
  },
  staysNested: {
    en: 'Two handlers or more are still open after this RTI.',
    pt: 'Dois ou mais tratadores continuam abertos depois deste RTI.',
  },
  nests: {
    en: "An earlier handler's return address is still on the stack.",
    pt: 'O endereço de retorno de um tratador anterior ainda está na pilha.',
  },
});

const events = phrases('cpuEvents', {
  run: {
    en: 'Time passes, and a run of instructions is executed.',
    pt: 'O tempo passa, e uma sequência de instruções é executada.',
  },
  alarm: {
    en: "The timer's period is over, and it requests an interrupt.",
    pt: 'O período do temporizador terminou, e ele pede uma interrupção.',
  },
  key: { en: 'A key comes from the keyboard.', pt: 'Chega uma tecla do teclado.' },
  interrupt: {
    en: 'It accepts a request: PC and the flags go on the stack, and the handler starts.',
    pt: 'Aceita um pedido: o PC e os códigos de condição vão para a pilha, e o tratador começa.',
  },
  return: {
    en: 'RTI takes the flags and PC back from the stack.',
    pt: 'O RTI recupera da pilha os códigos de condição e o PC.',
  },
  halt: { en: 'It meets HLT.', pt: 'Encontra um HLT.' },
  bell: {
    en: "It reaches a marked place in the idle host's program.",
    pt: 'Chega a um ponto marcado do programa hospedeiro.',
  },
  step: {
    en: 'A scenario asks for some more instructions to be run.',
    pt: 'Um cenário pede que mais algumas instruções sejam executadas.',
  },
  setCpu: {
    en: 'A scenario sets registers or flags.',
    pt: 'Um cenário altera registradores ou códigos de condição.',
  },
  poke: { en: 'A scenario writes to memory.', pt: 'Um cenário escreve na memória.' },
  write: { en: 'Another component writes to memory.', pt: 'Outro componente escreve na memória.' },
  peek: { en: 'A scenario reads memory.', pt: 'Um cenário lê a memória.' },
  reset: { en: 'A scenario presses the reset button.', pt: 'Um cenário aperta o botão de reset.' },
  restart: {
    en: 'Another component presses the reset button.',
    pt: 'Outro componente aperta o botão de reset.',
  },
});

function allOf(catalogue: Readonly<Record<string, () => Phrase>>): Record<string, Phrase> {
  return Object.fromEntries(Object.entries(catalogue).map(([name, say]) => [name, say()]));
}

export const GUARDS_AND_EVENTS = { guards: allOf(guards), events: allOf(events) };
