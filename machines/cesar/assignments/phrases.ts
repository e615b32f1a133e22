import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';

export const say = phrases('cesar.assignments', {
  notAnAssignment: {
    en: ({ file }: { file: string }) =>
      `${file} is not an assignment: it needs the fields "assignment" and "requirements"`,
    pt: ({ file }) => `${file} não é um trabalho: faltam os campos "assignment" e "requirements"`,
  },
  type: { en: ({ keys }: { keys: string }) => `type ${keys}`, pt: ({ keys }) => `digita ${keys}` },
  wait: { en: ({ time }: { time: string }) => `wait ${time}`, pt: ({ time }) => `espera ${time}` },
  inSomeOrderings: { en: 'with some timings', pt: 'em alguns instantes' },
  stillOpen: { en: 'has not returned', pt: 'não retornou' },
  abandoned: { en: 'ended by the reset', pt: 'interrompida pelo reset' },
  times: {
    en: ({ step, count }: { step: string; count: number }) => `${step}  (${count} times)`,
    pt: ({ step, count }) => `${step}  (${count} vezes)`,
  },
  earlierSteps: {
    en: ({ count }: { count: number }) => `... ${count} earlier steps`,
    pt: ({ count }) => `... ${count} passos antes`,
  },
  memoryDiffers: {
    en: ({ at, found, wanted }: { at: string; found: string; wanted: string }) =>
      `memory at ${at} holds ${found}, expected ${wanted}`,
    pt: ({ at, found, wanted }) => `a memória em ${at} contém ${found}, e o esperado era ${wanted}`,
  },
  returnedEarly: {
    en: ({ call }: { call: string }) => `${call} returned, and should still be waiting`,
    pt: ({ call }) => `${call} retornou, e ainda deveria estar esperando`,
  },
  callbacks: {
    en: ({ count, wanted }: { count: number; wanted: number }) =>
      `the callback has been called ${count === 1 ? 'once' : `${count} times`}, expected ${wanted}`,
    pt: ({ count, wanted }) =>
      `o callback foi chamado ${count === 1 ? 'uma vez' : `${count} vezes`}, e o esperado era ${wanted}`,
  },
  notLoaded: {
    en: 'not checked, as the program could not be loaded',
    pt: 'não verificado, pois o programa não pôde ser carregado',
  },
  needsSource: {
    en: ({ kind }: { kind: string }) => `${kind} cannot be seen in an image, so this needs the source (.ced)`,
    pt: ({ kind }) => `não há como ver ${kind} em uma imagem, então isto precisa do fonte (.ced)`,
  },
  nothingHeld: {
    en: 'this counts only once some requirement with steps holds',
    pt: 'isto só conta quando algum requisito com passos é atendido',
  },
  notReached: {
    en: 'not judged, as the check was stopped',
    pt: 'não avaliado, pois a verificação foi interrompida',
  },
  outOfTime: {
    en: ({ time, count }: { time: string; count: number }) =>
      `the check was stopped after ${time}, with ${count} of its requirements to go`,
    pt: ({ time, count }) => `a verificação foi interrompida após ${time}, faltando ${count} dos requisitos`,
  },
  anotherTerm: {
    en: ({ title, functions }: { title: Text; functions: string }, word: Worder) =>
      `Almost nothing passes. Is this the kernel of another term? "${word(title)}" calls ${functions}.`,
    pt: ({ title, functions }, word) =>
      `Quase nada passou. Este kernel é de outro semestre? "${word(title)}" chama ${functions}.`,
  },
  count: {
    en: ({ passed, total }: { passed: number; total: number }) => `${passed} of ${total}`,
    pt: ({ passed, total }) => `${passed} de ${total}`,
  },
  steps: { en: 'What led to it:', pt: 'O que levou a isso:' },
  findings: { en: 'Seen on the way:', pt: 'Visto no caminho:' },
  hint: { en: 'Hint:', pt: 'Dica:' },
  followsFrom: {
    en: ({ name }: { name: string }) => `Probably follows from "${name}".`,
    pt: ({ name }) => `Provavelmente decorre de "${name}".`,
  },
  score: {
    en: ({ score }: { score: number }) => `Score: ${score} of 100.`,
    pt: ({ score }) => `Nota: ${String(score).replace('.', ',')} de 100.`,
  },
  startWith: {
    en: ({ misses, causes }: { misses: number; causes: number }) =>
      `The ${misses} misses probably have ${causes === 1 ? 'one cause' : `${causes} causes`}. Start with:`,
    pt: ({ misses, causes }) =>
      `As ${misses} falhas provavelmente têm ${causes === 1 ? 'uma só causa' : `${causes} causas`}. Comece por:`,
  },
});
