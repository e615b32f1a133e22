import { phrases } from '../../messages/phrase.ts';
import { counted, countedPt } from '../../text/counted.ts';

export const say = phrases('studio.views', {
  view: { en: 'View', pt: 'Vista' },
  system: { en: 'System', pt: 'Sistema' },
  drop: {
    en: 'Drop a recording, a scenario, programs, or a whole folder',
    pt: 'Solte aqui uma gravação, um cenário, programas ou uma pasta inteira',
  },
  resizeColumns: { en: 'Width of the left column', pt: 'Largura da coluna da esquerda' },
  resizeRows: { en: 'Height of the machine', pt: 'Altura da máquina' },
  open: { en: 'Open…', pt: 'Abrir…' },
  openFolder: { en: 'Open folder…', pt: 'Abrir pasta…' },
  saveRecording: { en: 'Save recording', pt: 'Salvar gravação' },
  savedRecording: {
    en: ({ name, digest }: { name: string; digest: string }) =>
      `Saved ${name}. "keyloom replay ${name}" plays it again, to the digest ${digest}.`,
    pt: ({ name, digest }) => `${name} salvo. "keyloom replay ${name}" o reproduz, com o resumo ${digest}.`,
  },
  saveAsTest: { en: 'Save as test…', pt: 'Salvar como teste…' },
  checkingScenario: { en: 'Checking the scenario', pt: 'Conferindo o cenário' },
  theme: { en: 'Switch between light and dark', pt: 'Alternar entre claro e escuro' },
  mute: { en: 'Mute the beep', pt: 'Silenciar o bipe' },
  unmute: { en: 'Unmute the beep', pt: 'Ativar o bipe' },
  shortcuts: { en: 'Keyboard shortcuts', pt: 'Atalhos de teclado' },
  licences: { en: 'Licences', pt: 'Licenças' },
  close: { en: 'Close', pt: 'Fechar' },
  cancel: { en: 'Cancel', pt: 'Cancelar' },
  dismiss: { en: 'Dismiss', pt: 'Dispensar' },
  save: { en: 'Save', pt: 'Salvar' },
  saveFiles: {
    en: ({ count }: { count: number }) => `Save ${count} files`,
    pt: ({ count }) => `Salvar ${count} arquivos`,
  },
  scenarioTitle: { en: 'Save as a scenario test', pt: 'Salvar como cenário de teste' },
  scenarioPasses: {
    en: 'This repeats what was done up to the moment on view, and it passes. Run it with',
    pt: 'Isto repete o que foi feito até o instante em vista, e passa. Rode com',
  },
  scenarioUnfaithful: {
    en: 'Events were taken out of turn, which a scenario cannot say. It expects the screen that the usual order gives, which is not the one on view. Save a recording to keep this order.',
    pt: 'Houve eventos fora da ordem usual, o que um cenário não consegue dizer. Ele espera a tela que a ordem usual dá, que não é a que está em vista. Salve uma gravação para guardar esta ordem.',
  },
  theScenario: { en: 'The scenario', pt: 'O cenário' },
  scenarioLoads: {
    en: ({ names }: { names: readonly string[] }) =>
      `It loads ${names.join(' and ')}, saved with it. Keep them in one folder.`,
    pt: ({ names }) => `Ele carrega ${names.join(' e ')}, que vai junto. Mantenha tudo na mesma pasta.`,
  },
  keyType: { en: 'Type on the machine', pt: 'Digitar na máquina' },
  keyLeave: {
    en: 'Leave the screen; the machine’s own Tab is a button. In the editor, press Esc first.',
    pt: 'Sair da tela; o Tab da máquina é um botão. No editor, tecle Esc antes.',
  },
  keyRun: { en: 'Run or pause', pt: 'Rodar ou pausar' },
  keyEvent: { en: 'One event back, or forward', pt: 'Um evento para trás ou para a frente' },
  keyTimeline: {
    en: 'On the timeline: one event. Page Up and Page Down: one input. ↑ and ↓: 2% of the run. Home and End: its ends.',
    pt: 'Na linha do tempo: um evento. Page Up e Page Down: uma entrada. ↑ e ↓: 2% da execução. Home e End: o início e o fim.',
  },
  keyLog: {
    en: 'In the log: the event before, or after',
    pt: 'No registro: o evento anterior ou o seguinte',
  },
  keyChart: {
    en: 'In a chart: zoom in, out, or to fit. The arrows pan.',
    pt: 'Em um diagrama: ampliar, reduzir ou ajustar. As setas deslocam.',
  },
  noSuchKey: {
    en: ({ title, keys }: { title: string; keys: string }) => `${title} has no key for ${keys}`,
    pt: ({ title, keys }) => `${title} não tem tecla para ${keys}`,
  },
  keyboardOf: {
    en: ({ title }: { title: string }) => `Keyboard of the ${title}`,
    pt: ({ title }) => `Teclado do ${title}`,
  },
  specialKeys: { en: 'Special keys and outside events', pt: 'Teclas especiais e eventos externos' },
  sendEvent: {
    en: ({ name }: { name: string }) => `Send the ${name} event`,
    pt: ({ name }) => `Enviar o evento ${name}`,
  },
  namedKey: { en: ({ name }: { name: string }) => `${name} key`, pt: ({ name }) => `Tecla ${name}` },
  more: { en: 'More', pt: 'Mais' },
  fewer: { en: 'Fewer', pt: 'Menos' },
  scenario: { en: 'Scenario', pt: 'Cenário' },
  program: { en: 'Program', pt: 'Programa' },
  clickToType: { en: 'Click the screen to type', pt: 'Clique para digitar' },
  typeHere: { en: 'Type here · Tab leaves', pt: 'Digite aqui · Tab sai' },
  lamp: {
    en: ({ name, isLit }: { name: string; isLit: boolean }) => `${name} is ${isLit ? 'lit' : 'dark'}`,
    pt: ({ name, isLit }) => `${name} está ${isLit ? 'aceso' : 'apagado'}`,
  },
  beeps: {
    en: ({ count }: { count: number }) => counted(count, 'beep'),
    pt: ({ count }) => countedPt(count, 'bipe'),
  },
  tryThis: { en: 'Try this', pt: 'Experimente' },
  tryRecording: {
    en: 'Drag the timeline, or pick an event and ask why it happened. Type at any point to start a branch.',
    pt: 'Arraste a linha do tempo, ou escolha um evento e pergunte por que ele aconteceu. Digite em qualquer ponto para criar um ramo.',
  },
  screenText: { en: 'Screen text', pt: 'Texto da tela' },
  findings: { en: 'Findings', pt: 'Problemas encontrados' },
  hide: { en: 'Hide', pt: 'Ocultar' },
  showFindings: {
    en: ({ count }: { count: number }) => `Show ${counted(count, 'finding')}`,
    pt: ({ count }) => `Mostrar ${countedPt(count, 'problema')}`,
  },
  goToMoment: { en: ({ time }: { time: string }) => `Go to ${time}`, pt: ({ time }) => `Ir para ${time}` },
  goToWindow: {
    en: ({ number, time }: { number: number; time: string }) => `Window ${number}, at ${time}`,
    pt: ({ number, time }) => `Janela ${number}, em ${time}`,
  },
});
