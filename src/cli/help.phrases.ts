import { phrases } from '../messages/phrase.ts';

export const help = phrases('help', {
  keyloom: {
    en: 'Runs, records, replays and explores small keyboard-and-screen computers.',
    pt: 'Executa, grava, reproduz e explora pequenos computadores de teclado e tela.',
  },
  version: { en: 'output the version number', pt: 'mostra o número da versão' },
  help: { en: 'display help for command', pt: 'mostra a ajuda do comando' },
  lang: {
    en: "the language of messages: en or pt (default: the system's, and en for JSON)",
    pt: 'o idioma das mensagens: pt ou en (padrão: o do sistema, e en para JSON)',
  },
  module: {
    en: 'a JavaScript or TypeScript module that exports your systems or XState machine',
    pt: 'um módulo JavaScript ou TypeScript que exporta seus sistemas ou sua máquina XState',
  },
  load: {
    en: "a program's source or image, or FILE@FROM-TO for part of one",
    pt: 'o fonte ou a imagem de um programa, ou ARQUIVO@DE-ATÉ para uma parte',
  },
  program: { en: 'the built-in program that boots', pt: 'o programa embutido que é iniciado' },
  option: {
    en: 'a scenario option, such as instructionsPerMs=500',
    pt: 'uma opção do cenário, como instructionsPerMs=500',
  },
  duration: {
    en: 'how long to run after typing (default: 1s)',
    pt: 'quanto tempo executar depois de digitar (padrão: 1s)',
  },
  json: { en: 'print each result as a line of JSON', pt: 'mostra cada resultado como uma linha de JSON' },
  strict: {
    en: 'fail on a finding of the run-time checks, instead of only warning',
    pt: 'falha se houver um aviso das verificações de execução, em vez de só avisar',
  },
  output: { en: 'write it to this file', pt: 'escreve neste arquivo' },
  run: {
    en: 'run scenario files, or a system, and print the final screen',
    pt: 'executa arquivos de cenário, ou um sistema, e mostra a tela final',
  },
  runKeys: {
    en: 'keys to type after 200 ms, such as "ab<BS>c<Enter>"',
    pt: 'teclas a digitar após 200 ms, como "ab<BS>c<Enter>"',
  },
  runRecord: { en: 'save the run as a recording', pt: 'salva a execução como uma gravação' },
  play: {
    en: 'play a system, or go on from a scenario, in this terminal and in real time',
    pt: 'usa um sistema, ou continua um cenário, neste terminal e em tempo real',
  },
  playRecord: { en: 'save the session as a recording', pt: 'salva a sessão como uma gravação' },
  replay: { en: 'replay a recording and check it', pt: 'reproduz uma gravação e a confere' },
  replayAt: { en: 'stop at this simulated time, such as 1.5s', pt: 'para neste tempo simulado, como 1.5s' },
  replayEvents: {
    en: 'list every event, with its sender, receiver and cause',
    pt: 'lista cada evento, com remetente, destinatário e causa',
  },
  replayFold: {
    en: 'list only the inputs, changes of foreground, completions and returns',
    pt: 'lista apenas as entradas, trocas de primeiro plano, conclusões e retornos',
  },
  replayComponent: {
    en: 'list only the events to or from this component, such as pad or pad.waiter',
    pt: 'lista apenas os eventos de ou para este componente, como pad ou pad.waiter',
  },
  replayEvent: { en: 'list only the events of this type', pt: 'lista apenas os eventos deste tipo' },
  replayFrom: {
    en: 'list the events from this simulated time on',
    pt: 'lista os eventos a partir deste tempo simulado',
  },
  replayTo: {
    en: 'list the events up to this simulated time',
    pt: 'lista os eventos até este tempo simulado',
  },
  replayJson: { en: 'print the result as a line of JSON', pt: 'mostra o resultado como uma linha de JSON' },
  test: {
    en: 'run scenario files, folders or a builtin:NAME suite as tests',
    pt: 'executa como testes arquivos de cenário, pastas ou uma suíte builtin:NOME',
  },
  testLoad: {
    en: "load this in place of each scenario's first file",
    pt: 'carrega isto no lugar do primeiro arquivo de cada cenário',
  },
  testOnly: {
    en: 'test only those whose name has this text in it',
    pt: 'testa só aqueles cujo nome contém este texto',
  },
  testRecord: { en: 'save the first failure as a recording', pt: 'salva a primeira falha como gravação' },
  testJunit: { en: 'also write a JUnit XML report', pt: 'escreve também um relatório JUnit XML' },
  explore: {
    en: "try every ordering of scenario files, of a module's XState machine, or of --keys on a system",
    pt: 'tenta todas as ordens de eventos de cenários, da máquina XState de um módulo, ou de --keys em um sistema',
  },
  exploreKeys: {
    en: 'keys to type after 200 ms; the first has no due time',
    pt: 'teclas a digitar após 200 ms; a primeira não tem hora marcada',
  },
  exploreSend: {
    en: 'an outside event that races with the keys, such as suspend',
    pt: 'um evento externo que concorre com as teclas, como suspend',
  },
  exploreWithin: {
    en: 'try the first key and each event at every instant of this span',
    pt: 'tenta a primeira tecla e cada evento em todos os instantes deste intervalo',
  },
  exploreOut: {
    en: 'save the shortest failing ordering as a recording',
    pt: 'salva como gravação a ordem mais curta que falha',
  },
  exploreOutEndings: {
    en: 'save one ordering for each way of ending, as recordings in this folder',
    pt: 'salva nesta pasta, como gravações, uma ordem para cada maneira de terminar',
  },
  exploreStrict: {
    en: 'fail also if the search is not complete',
    pt: 'falha também se a busca não for completa',
  },
  exploreJson: {
    en: 'print each report as a line of JSON',
    pt: 'mostra cada relatório como uma linha de JSON',
  },
  exploreStrategy: {
    en: 'exhaustive (the default), random or pct',
    pt: 'exhaustive (o padrão), random ou pct',
  },
  exploreRuns: {
    en: 'how many orderings random and pct try (default: 1000)',
    pt: 'quantas ordens random e pct tentam (padrão: 1000)',
  },
  exploreSeed: {
    en: 'the seed for random and pct (default: 1)',
    pt: 'a semente de random e pct (padrão: 1)',
  },
  exploreNoReduction: { en: 'do without partial-order reduction', pt: 'não usa a redução de ordem parcial' },
  exploreBail: { en: 'stop at the first violation', pt: 'para na primeira violação' },
  exploreMaxStates: {
    en: 'stop after this many states (default: 2000000)',
    pt: 'para depois deste número de estados (padrão: 2000000)',
  },
  exploreMaxDepth: {
    en: 'follow no ordering further than this (default: 100000)',
    pt: 'não segue nenhuma ordem além disto (padrão: 100000)',
  },
  exploreMaxTime: {
    en: 'stop after this much real time (default: 5min)',
    pt: 'para depois deste tempo real (padrão: 5min)',
  },
  exploreMaxMemory: {
    en: 'stop when the process has this much memory (default: 2048)',
    pt: 'para quando o processo usa esta memória (padrão: 2048)',
  },
  exploreJobs: {
    en: 'the most threads for a sweep or random runs, or auto (default: 1)',
    pt: 'o máximo de threads numa varredura ou em execuções aleatórias, ou auto (padrão: 1)',
  },
  exploreShard: { en: 'do one part of the work, such as 2/4', pt: 'faz uma parte do trabalho, como 2/4' },
  chart: {
    en: "print a component's state chart, a system's wiring, or the chart of FILE#EXPORT",
    pt: 'mostra o diagrama de estados de um componente ou de ARQUIVO#EXPORT, ou as ligações de um sistema',
  },
  chartFormat: {
    en: 'svg, mermaid or dot (default: by the name of the output file, or else svg)',
    pt: 'svg, mermaid ou dot (padrão: conforme o nome do arquivo de saída, ou svg)',
  },
  chartView: {
    en: 'whole (the default), overview, path (only the active groups open) or state (its ways in and out)',
    pt: 'whole (tudo, o padrão), overview (visão geral), path (só os grupos ativos abertos) ou state (suas entradas e saídas)',
  },
  chartState: { en: 'the active state (default: the initial one)', pt: 'o estado ativo (padrão: o inicial)' },
  chartCollapse: { en: 'draw this group as one state', pt: 'desenha este grupo como um só estado' },
  chartExpand: { en: 'open this group, whatever the view', pt: 'abre este grupo, em qualquer vista' },
  chartDetail: {
    en: 'full (the default), guards (no actions), events (no guards) or states (no labels)',
    pt: 'full (o padrão), guards (sem ações), events (sem guardas) ou states (sem rótulos)',
  },
  chartProgram: {
    en: 'the built-in program whose components to draw',
    pt: 'o programa embutido cujos componentes desenhar',
  },
  export: {
    en: 'turn a recording into a terminal cast, a sequence diagram or a trace',
    pt: 'converte uma gravação em vídeo de terminal, diagrama de sequência ou trace',
  },
  exportFormat: {
    en: 'asciicast (for asciinema), sequence (Mermaid) or trace (for Perfetto)',
    pt: 'asciicast (para o asciinema), sequence (Mermaid) ou trace (para o Perfetto)',
  },
  exportFrom: {
    en: 'start at this simulated time, such as 1.5s',
    pt: 'começa neste tempo simulado, como 1.5s',
  },
  exportTo: { en: 'stop at this simulated time', pt: 'para neste tempo simulado' },
  studio: {
    en: 'serve the browser studio on 127.0.0.1, with a recording, scenario, programs, a folder or an XState module open',
    pt: 'serve o estúdio em 127.0.0.1, com uma gravação, um cenário, programas, uma pasta ou um módulo XState abertos',
  },
  studioSave: {
    en: 'write the studio, with those files, as one page that needs no server',
    pt: 'grava o estúdio, com esses arquivos, em uma só página que dispensa servidor',
  },
  studioPort: {
    en: 'the port to listen on, or 0 for any free one (default: 4816 or the next free)',
    pt: 'a porta a usar, ou 0 para qualquer uma livre (padrão: 4816 ou a próxima livre)',
  },
  studioNoOpen: {
    en: 'only print the address, and do not open a browser',
    pt: 'só mostra o endereço, sem abrir o navegador',
  },
});
