import { phrases, type Text, type Worder } from '../../messages/phrase.ts';

export const say = phrases('studio.files', {
  unknownKind: {
    en: ({ name, programs }: { name: string; programs: Text }, w: Worder) =>
      `${name}: the studio opens recordings (.jsonl), scenarios (.yaml, .json) and ${w(programs)}`,
    pt: ({ name, programs }, w) =>
      `${name}: o estúdio abre gravações (.jsonl), cenários (.yaml, .json) e ${w(programs)}`,
  },
  oneAtATime: {
    en: ({ one, other }: { one: string; other: string }) =>
      `${one} and ${other} are each a run of their own; open one at a time`,
    pt: ({ one, other }) => `${one} e ${other} são execuções distintas; abra uma de cada vez`,
  },
  tooMany: {
    en: ({ most }: { most: number }) => `at most ${most} files can be opened together`,
    pt: ({ most }) => `no máximo ${most} arquivos podem ser abertos juntos`,
  },
  tooLarge: {
    en: ({ name, megabytes }: { name: string; megabytes: number }) =>
      `${name}: the file is larger than the limit of ${megabytes} MB`,
    pt: ({ name, megabytes }) => `${name}: o arquivo passa do limite de ${megabytes} MB`,
  },
  unreadable: {
    en: ({ name }: { name: string }) => `cannot read ${name}: it is a folder, or it has been moved`,
    pt: ({ name }) => `não foi possível ler ${name}: é uma pasta, ou mudou de lugar`,
  },
  emptyFolder: { en: 'there are no files in that folder', pt: 'não há arquivos nessa pasta' },
  notOpened: {
    en: ({ path }: { path: string }) =>
      `it loads "${path}"; open or drop that file together with the scenario`,
    pt: ({ path }) => `ele carrega "${path}"; abra ou arraste esse arquivo junto com o cenário`,
  },
  noScenario: {
    en: ({ name }: { name: string }) => `${name}: there is no scenario here`,
    pt: ({ name }) => `${name}: não há cenário aqui`,
  },
  goesWrong: {
    en: ({ how }: { how: string }) => `This recording is shown only up to where it goes wrong.\n${how}`,
    pt: ({ how }) => `Esta gravação é mostrada só até o ponto em que diverge.\n${how}`,
  },
  cutShort: {
    en: ({ name }: { name: string }) => `${name} is cut short; it is shown up to its last whole line`,
    pt: ({ name }) => `${name} está truncado; é mostrado até a última linha inteira`,
  },
  hugeFolder: {
    en: ({ most }: { most: number }) =>
      `that folder holds over ${most} files; choose the one with the programs`,
    pt: ({ most }) => `essa pasta tem mais de ${most} arquivos; escolha a que tem os programas`,
  },
});
