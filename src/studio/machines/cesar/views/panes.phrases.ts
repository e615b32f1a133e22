import { phrases, type Text, type Worder } from '../../../../messages/phrase.ts';

export const say = phrases('studio.cesar.panes', {
  registers: { en: 'Registers', pt: 'Registradores' },
  halted: { en: 'halted', pt: 'parado (HLT)' },
  entering: { en: 'entering the handler', pt: 'entrando no tratador' },
  inProgram: { en: 'in the program', pt: 'no programa' },
  inHandler: {
    en: ({ depth }: { depth: number }) => `in the handler${depth > 1 ? `, ${depth} deep` : ''}`,
    pt: ({ depth }) => `no tratador${depth > 1 ? `, nível ${depth}` : ''}`,
  },
  stackPointer: { en: 'R6, the stack pointer', pt: 'R6, o ponteiro da pilha' },
  programCounter: { en: 'R7, the program counter', pt: 'R7, o contador de programa' },
  value: {
    en: (
      { name, hex, value, signed }: { name: Text; hex: string; value: number; signed: number },
      w: Worder,
    ) =>
      `${w(name)}: ${hex}, which is ${value}${signed < 0 ? `, or ${signed} with a sign` : ''}. Click to change it.`,
    pt: ({ name, hex, value, signed }, w) =>
      `${w(name)}: ${hex}, que é ${value}${signed < 0 ? `, ou ${signed} com sinal` : ''}. Clique para alterar.`,
  },
  newValue: {
    en: ({ name }: { name: Text }, w: Worder) => `New value of ${w(name)}`,
    pt: ({ name }, w) => `Novo valor de ${w(name)}`,
  },
  flag: {
    en: ({ flag }: { flag: string }) => `Flag ${flag}`,
    pt: ({ flag }) => `Código de condição ${flag}`,
  },
  instructions: {
    en: ({ count }: { count: string }) => `${count} instructions`,
    pt: ({ count }) => `${count} instruções`,
  },
  accesses: {
    en: ({ count }: { count: string }) => `${count} memory accesses`,
    pt: ({ count }) => `${count} acessos à memória`,
  },
  next: { en: 'Next', pt: 'Próxima' },
  interrupts: { en: 'Interrupts', pt: 'Interrupções' },
  enabled: { en: 'enabled', pt: 'habilitada' },
  inService: { en: 'in service', pt: 'em serviço' },
  bit: {
    en: ({ name, isSet }: { name: Text; isSet: boolean }, w: Worder) =>
      `${w(name)}: ${isSet ? 'set' : 'clear'}`,
    pt: ({ name, isSet }, w) => `${w(name)}: ${isSet ? 'ligado' : 'desligado'}`,
  },
  nonePending: { en: 'No request is pending.', pt: 'Nenhum pedido pendente.' },
  waiting: {
    en: ({ source }: { source: Text }, w: Worder) => `The ${w(source)}’s request is not being taken.`,
    pt: ({ source }, w) => `O pedido do ${w(source)} está esperando.`,
  },
  takenNext: {
    en: ({ source }: { source: Text }, w: Worder) =>
      `The ${w(source)}’s request is taken before the next instruction.`,
    pt: ({ source }, w) => `O pedido do ${w(source)} será atendido antes da próxima instrução.`,
  },
  served: {
    en: ({ source }: { source: Text }, w: Worder) =>
      `The ${w(source)}’s request is being served. The handler must clear its bit.`,
    pt: ({ source }, w) => `O pedido do ${w(source)} está sendo atendido. O tratador deve zerar o bit.`,
  },
  stack: { en: 'Stack', pt: 'Pilha' },
  empty: { en: 'Empty', pt: 'Vazia' },
  interruptedAddress: { en: 'interrupted address', pt: 'endereço interrompido' },
  interruptedFlags: { en: 'interrupted flags', pt: 'códigos de condição salvos' },
  calledFrom: { en: ({ place }: { place: string }) => `from ${place}`, pt: ({ place }) => `de ${place}` },
  memory: { en: 'Memory', pt: 'Memória' },
  contents: { en: 'Contents of memory', pt: 'Conteúdo da memória' },
  goTo: { en: 'Go to an address or a label', pt: 'Ir para um endereço ou rótulo' },
  goToHint: { en: 'Go to…', pt: 'Ir para…' },
  unit: { en: 'Unit', pt: 'Unidade' },
  bytes: { en: 'Bytes', pt: 'Bytes' },
  words: { en: 'Words', pt: 'Palavras' },
  watch: { en: 'Watch', pt: 'Vigiar' },
  watchWrites: {
    en: ({ name }: { name: string }) => `Stop when ${name} is written`,
    pt: ({ name }) => `Parar quando ${name} for escrito`,
  },
  variables: { en: 'Variables', pt: 'Variáveis' },
  noVariables: {
    en: 'The running programs name no variables. An image has no names.',
    pt: 'Os programas em execução não nomeiam variáveis. Uma imagem não tem nomes.',
  },
  showInMemory: {
    en: ({ name }: { name: string }) => `Show ${name} in memory`,
    pt: ({ name }) => `Mostrar ${name} na memória`,
  },
  traps: { en: 'Breakpoints and watchpoints', pt: 'Pontos de parada e vigias' },
  break: { en: 'Break at', pt: 'Parar em' },
  write: { en: 'On write', pt: 'Ao escrever' },
  read: { en: 'On read', pt: 'Ao ler' },
  access: { en: 'On access', pt: 'Ao acessar' },
  whenToStop: { en: 'When to stop', pt: 'Quando parar' },
  whereToStop: { en: 'Address or label to stop at', pt: 'Endereço ou rótulo onde parar' },
  addressHint: { en: 'Label or address', pt: 'Endereço' },
  add: { en: 'Add', pt: 'Incluir' },
  notLoaded: { en: '(not loaded)', pt: '(não carregado)' },
  removeTrap: { en: ({ what }: { what: string }) => `Remove: ${what}`, pt: ({ what }) => `Remover: ${what}` },
  trapsHint: { en: 'Or click a line’s margin.', pt: 'Ou clique na margem de uma linha.' },
  notReadYet: { en: 'not a 16-bit number or a known name', pt: 'não é número de 16 bits nem nome conhecido' },
});
