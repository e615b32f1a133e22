import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('test', {
  failed: { en: 'FAIL', pt: 'FALHA' },
  count: {
    en: ({ passed, failed }: { passed: number; failed: number }) => `${passed} passed, ${failed} failed`,
    pt: ({ passed, failed }) => `${passed} com sucesso, ${failed} com falha`,
  },
  noneNamed: {
    en: ({ text, advice }: { text: string; advice: Text }, word: Worder) =>
      `--only: no name has "${text}" in it. ${word(advice)}`,
    pt: ({ text, advice }, word) => `--only: nenhum nome contém "${text}". ${word(advice)}`,
  },
  seeNames: { en: 'Leave it out to see the names.', pt: 'Omita a opção para ver os nomes.' },
  nothingToRecord: {
    en: ({ file }: { file: string }) => `no run failed, so ${file} was not written`,
    pt: ({ file }) => `nenhuma execução falhou, então ${file} não foi escrito`,
  },
  recorded: {
    en: ({ name, file }: { name: string; file: string }) =>
      `"${name}" is in ${file}. To step through it: keyloom studio ${file}`,
    pt: ({ name, file }) => `"${name}" está em ${file}. Para ver passo a passo: keyloom studio ${file}`,
  },
  sameOutput: {
    en: '--junit and --record name the same file',
    pt: '--junit e --record indicam o mesmo arquivo',
  },
});
