import { phrases } from '../../../../messages/phrase.ts';

export const say = phrases('studio.cesar.check', {
  check: { en: 'Check', pt: 'Conferir' },
  file: { en: 'File', pt: 'Arquivo' },
  assignment: { en: 'Assignment', pt: 'Trabalho' },
  builtInName: { en: 'The built-in kernel', pt: 'O kernel embutido' },
  intro: {
    en: 'Check calls each function of the kernel in the editor, and holds it to the assignment. What it misses opens in the debugger. For another assignment, open your teacher’s file.',
    pt: 'Conferir chama cada função do kernel que está no editor e a compara com o enunciado. O que falhar abre no depurador. Para outro trabalho, abra o arquivo do seu professor.',
  },
  stale: {
    en: 'Something has changed since this was checked. Check again.',
    pt: 'Algo mudou desde esta conferência. Confira de novo.',
  },
  result: { en: 'Result', pt: 'Resultado' },
  summary: {
    en: ({ name, passed, total, score }: { name: string; passed: number; total: number; score: string }) =>
      `${name} meets ${passed} of ${total} requirements (${score}% of the points).`,
    pt: ({ name, passed, total, score }) =>
      `${name} cumpre ${passed} de ${total} requisitos (${score}% dos pontos).`,
  },
  count: {
    en: ({ passed, total }: { passed: number; total: number }) => `${passed} of ${total}`,
    pt: ({ passed, total }) => `${passed} de ${total}`,
  },
  general: { en: 'General', pt: 'Geral' },
  held: { en: 'met', pt: 'cumprido' },
  missed: { en: 'missed', pt: 'não cumprido' },
  debug: { en: 'Open in the debugger', pt: 'Abrir no depurador' },
  findings: { en: 'Also seen as it ran', pt: 'Também visto durante a execução' },
});
