import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('file', {
  cannotRead: {
    en: ({ path, cause }: { path: string; cause: Text }, word: Worder) =>
      `cannot read ${path}: ${word(cause)}`,
    pt: ({ path, cause }, word) => `não é possível ler ${path}: ${word(cause)}`,
  },
  cannotWrite: {
    en: ({ path, cause }: { path: string; cause: Text }, word: Worder) =>
      `cannot write ${path}: ${word(cause)}`,
    pt: ({ path, cause }, word) => `não é possível escrever ${path}: ${word(cause)}`,
  },
  cannotPrint: {
    en: ({ cause }: { cause: Text }, word: Worder) => `cannot write the output: ${word(cause)}`,
    pt: ({ cause }, word) => `não é possível escrever a saída: ${word(cause)}`,
  },
  tooLarge: {
    en: ({ path, megabytes }: { path: string; megabytes: number }) =>
      `${path}: the file is larger than the limit of ${megabytes} MB`,
    pt: ({ path, megabytes }) => `${path}: o arquivo passa do limite de ${megabytes} MB`,
  },
  lineTooLong: {
    en: ({ path, megabytes }: { path: string; megabytes: number }) =>
      `${path}: a line is longer than the limit of ${megabytes} MB`,
    pt: ({ path, megabytes }) => `${path}: uma linha passa do limite de ${megabytes} MB`,
  },
  keptUntilThen: {
    en: ({ path }: { path: string }) => `What was recorded until then is in ${path}`,
    pt: ({ path }) => `O que foi gravado até então está em ${path}`,
  },
  // Why an output may not replace a file
  isRead: {
    en: 'this command reads that file; choose another name',
    pt: 'este comando lê esse arquivo; escolha outro nome',
  },
  isScenario: {
    en: 'it is a scenario, and would be lost; choose another name',
    pt: 'é um cenário, que seria perdido; escolha outro nome',
  },
  isModule: {
    en: 'it is a module, and would be lost; choose another name',
    pt: 'é um módulo, que seria perdido; escolha outro nome',
  },
  isImage: {
    en: 'it is an assembled program, and would be lost; choose another name',
    pt: 'é um programa montado, que seria perdido; escolha outro nome',
  },
  isArchive: {
    en: 'it is an archive, and would be lost; choose another name',
    pt: 'é um arquivo compactado, que seria perdido; escolha outro nome',
  },
  isSource: {
    en: 'it is a source, and its comments and names would be lost; choose another name',
    pt: 'é um fonte, cujos comentários e nomes seriam perdidos; escolha outro nome',
  },
  // What the operating system says
  missing: { en: 'there is no such file or folder', pt: 'o arquivo ou a pasta não existe' },
  notAFolder: { en: 'part of its path is not a folder', pt: 'uma parte do caminho não é uma pasta' },
  isFolder: { en: 'it is a folder', pt: 'é uma pasta' },
  denied: { en: 'permission is denied', pt: 'a permissão foi negada' },
  readOnly: { en: 'the disk is read-only', pt: 'o disco é somente para leitura' },
  diskFull: { en: 'there is no space left on the disk', pt: 'não há mais espaço no disco' },
  quotaUsed: { en: 'the disk quota is used up', pt: 'a cota de disco acabou' },
  largestSize: {
    en: 'the file has reached the largest size allowed',
    pt: 'o arquivo atingiu o maior tamanho permitido',
  },
  pipeClosed: { en: 'the pipe was closed', pt: 'o pipe foi fechado' },
  linkLoop: { en: 'its links go round in a circle', pt: 'os links dele formam um ciclo' },
  nameTooLong: { en: 'its name is too long', pt: 'o nome é longo demais' },
  busy: { en: 'another program is using it', pt: 'outro programa o está usando' },
});
