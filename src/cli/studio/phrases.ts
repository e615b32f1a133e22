import { phrases, type Text, type Worder } from '../../messages/phrase.ts';

export const say = phrases('cli.studio', {
  badPort: {
    en: ({ flag, last }: { flag: string; last: number }) =>
      `--port ${flag}: a port is a whole number from 0 to ${last}`,
    pt: ({ flag, last }) => `--port ${flag}: uma porta é um número inteiro de 0 a ${last}`,
  },
  notBuilt: {
    en: 'the studio has not been built; run: npm run build',
    pt: 'o estúdio não foi construído; rode: npm run build',
  },
  usualBusy: {
    en: ({ port }: { port: number }) =>
      `note: port ${port} is busy. The browser keeps a separate editor text for each port.`,
    pt: ({ port }) =>
      `nota: a porta ${port} está ocupada. O navegador guarda um texto do editor para cada porta.`,
  },
  address: {
    en: ({ url }: { url: string }) => `The studio is at ${url}`,
    pt: ({ url }) => `O estúdio está em ${url}`,
  },
  howToStop: { en: 'Press Ctrl+C to stop.', pt: 'Tecle Ctrl+C para encerrar.' },
  inUse: { en: 'another program is using it', pt: 'outro programa a está usando' },
  cannotListen: {
    en: ({ port, cause }: { port: number; cause: Text }, w: Worder) =>
      `cannot listen on port ${port}: ${w(cause)}. Choose another with --port, or any free one with --port 0`,
    pt: ({ port, cause }, w) =>
      `não foi possível usar a porta ${port}: ${w(cause)}. Escolha outra com --port, ou qualquer uma livre com --port 0`,
  },
  saved: {
    en: ({ path, megabytes }: { path: string; megabytes: string }) =>
      `Saved ${path} (${megabytes} MB). It opens in a browser, with nothing installed.`,
    pt: ({ path, megabytes }) =>
      `${path} salvo (${megabytes.replace('.', ',')} MB). Abre em um navegador, sem instalar nada.`,
  },
  saveHasNoPort: {
    en: '--save writes a page and starts no server, so it takes no --port',
    pt: '--save grava uma página e não inicia servidor, então não aceita --port',
  },
  notHtml: {
    en: ({ path }: { path: string }) =>
      `--save ${path}: a browser opens a page only if its name ends in .html. Name the files to put in it before --save`,
    pt: ({ path }) =>
      `--save ${path}: o navegador só abre uma página cujo nome termina em .html. Dê os arquivos a incluir antes de --save`,
  },
  leftOut: {
    en: ({ path }: { path: string }) => `Left out, as it is the assignment's solution: ${path}`,
    pt: ({ path }) => `Deixado de fora, pois é a solução do trabalho: ${path}`,
  },
  otherXState: {
    en: ({ version, pageVersion }: { version: string; pageVersion: string }) =>
      `note: the page runs your machines on XState ${pageVersion}, and your project has ${version}. keyloom explore uses yours.`,
    pt: ({ version, pageVersion }) =>
      `nota: a página executa as suas máquinas no XState ${pageVersion}, e o seu projeto tem o ${version}. O keyloom explore usa o seu.`,
  },
  holds: {
    en: ({ paths }: { paths: string }) => `It holds: ${paths}`,
    pt: ({ paths }) => `Contém: ${paths}`,
  },
});
