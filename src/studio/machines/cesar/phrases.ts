import { phrases, type Text, type Worder } from '../../../messages/phrase.ts';
import { fewOf } from '../../phrases.ts';

export const say = phrases('studio.cesar', {
  workbench: { en: 'Workbench', pt: 'Bancada' },
  tryThis: {
    en: 'Type a word and press Enter. Then drag the timeline back, or set a breakpoint in the Workbench.',
    pt: 'Digite uma palavra e Enter. Depois arraste a linha do tempo para trás, ou ponha um ponto de parada na Bancada.',
  },
  tryRacy: { en: 'Try a racy kernel', pt: 'Testar um kernel com defeito' },
  programs: { en: 'CESAR programs (.ced, .mem)', pt: 'programas do CESAR (.ced, .mem)' },
  programTooLarge: {
    en: ({ name }: { name: string }) => `${name}: the studio opens programs of up to 1 MB`,
    pt: ({ name }) => `${name}: o estúdio abre programas de até 1 MB`,
  },
  badRange: {
    en: ({ name }: { name: string }) => `${name}: write the range in hexadecimal, such as 8000-FFBF`,
    pt: ({ name }) => `${name}: escreva a faixa em hexadecimal, como 8000-FFBF`,
  },
  noProgram: {
    en: ({ name }: { name: string }) => `${name}: there is no program in it`,
    pt: ({ name }) => `${name}: não há programa nele`,
  },
  loaded: {
    en: ({ names }: { names: readonly string[] }) => `Loaded ${names.join(' and ')}.`,
    pt: ({ names }) => `${names.length > 1 ? 'Carregados' : 'Carregado'}: ${names.join(' e ')}.`,
  },
  mend: { en: 'Open in the editor to mend it', pt: 'Abrir no editor para corrigir' },
  editorHasNew: { en: 'The editor has the new files.', pt: 'O editor está com os novos arquivos.' },
  adopted: {
    en: 'The editor now has this run’s programs. The edited text that they replaced is in Files.',
    pt: 'O editor agora está com os programas desta execução. O texto editado que eles substituíram está em Arquivos.',
  },
  shelved: {
    en: ({ names }: { names: readonly string[] }) =>
      `Your unsaved text of ${fewOf(names)} has left the editor. You can bring it back from Files.`,
    pt: ({ names }) =>
      `O seu texto não salvo de ${fewOf(names)} saiu do editor. Você pode recuperá-lo em Arquivos.`,
  },
  otherTabShelved: {
    en: 'Another tab had a different text, and this one has replaced it. You can bring it back from Files.',
    pt: 'Outra aba tinha um texto diferente, e esta o substituiu. Você pode recuperá-lo em Arquivos.',
  },
  notAValue: {
    en: ({ written }: { written: string }) =>
      `"${written}" cannot be read: write it as in a source, such as 65500, HFFDC, INTS or cursor+1`,
    pt: ({ written }) =>
      `não entendi "${written}": escreva como no fonte, por exemplo 65500, HFFDC, INTS ou cursor+1`,
  },
  notAByte: {
    en: ({ value }: { value: number }) => `${value} does not fit in a byte`,
    pt: ({ value }) => `${value} não cabe em um byte`,
  },
  timer: { en: 'timer', pt: 'temporizador' },
  keyboard: { en: 'keyboard', pt: 'teclado' },
  haltedForGood: {
    en: 'The processor has halted, and an interrupt does not wake it.',
    pt: 'O processador parou, e uma interrupção não o acorda.',
  },
  disabled: { en: 'Bit 7 of INTE is clear.', pt: 'O bit 7 de INTE está desligado.' },
  disabledInHandler: {
    en: 'Bit 7 of INTE is clear, as it is from entering the handler until RTI.',
    pt: 'O bit 7 de INTE está desligado, como fica da entrada no tratador até o RTI.',
  },
  sourceDisabled: {
    en: ({ bit, source }: { bit: number; source: Text }, w: Worder) =>
      `Bit ${bit} of INTE, which enables the ${w(source)}, is clear.`,
    pt: ({ bit, source }, w) => `O bit ${bit} de INTE, que habilita o ${w(source)}, está desligado.`,
  },
  breakpointAt: {
    en: ({ place }: { place: string }) => `Breakpoint at ${place}`,
    pt: ({ place }) => `Ponto de parada em ${place}`,
  },
  steppedTo: {
    en: ({ place }: { place: string }) => `Stepped to ${place}`,
    pt: ({ place }) => `Parado em ${place}`,
  },
  haltedAt: {
    en: ({ place }: { place: string }) => `Halted at ${place}`,
    pt: ({ place }) => `HLT em ${place}`,
  },
  hasHalted: { en: 'The processor has halted', pt: 'O processador parou (HLT)' },
  watchRead: {
    en: ({ place, name, was }: { place: string; name: string; was: string }) =>
      `Watchpoint: ${place} read ${name}: ${was}`,
    pt: ({ place, name, was }) => `Vigia: ${place} leu ${name}: ${was}`,
  },
  watchWrote: {
    en: ({ place, name, was, now }: { place: string; name: string; was: string; now: string }) =>
      `Watchpoint: ${place} wrote ${name}: ${was} → ${now}`,
    pt: ({ place, name, was, now }) => `Vigia: ${place} escreveu em ${name}: ${was} → ${now}`,
  },
  changed: { en: ({ name }: { name: string }) => `Changed ${name}`, pt: ({ name }) => `${name} alterado` },
  noReturn: {
    en: 'this code does not return soon; set a breakpoint where it should, and run',
    pt: 'este código demora a retornar; ponha um ponto de parada onde ele deveria chegar e rode',
  },
  nonePassed: {
    en: 'No breakpoint or watchpoint was passed before this moment',
    pt: 'Não se passou por ponto de parada nem vigia antes deste instante',
  },
  check: { en: 'Check', pt: 'Conferência' },
  checking: {
    en: ({ name }: { name: string }) => `Checking ${name}`,
    pt: ({ name }) => `Conferindo ${name}`,
  },
  builtIn: {
    en: 'This is the built-in kernel. Open your own to check it.',
    pt: 'Este é o kernel embutido. Abra o seu para conferi-lo.',
  },
  hasRivals: {
    en: ({ name, others }: { name: string; others: readonly string[] }) =>
      `${name} is in use, and not ${fewOf(others)}. To change that, use the list above the display.`,
    pt: ({ name, others }) =>
      `${name} está em uso, e não ${fewOf(others)}. Para trocar, use a lista acima do visor.`,
  },
  brokenSpares: {
    en: ({ names }: { names: readonly string[] }) =>
      `Not loaded, and with errors: ${fewOf(names)}. To mend one, choose it in the list above the display.`,
    pt: ({ names }) =>
      `Fora de uso, e com erros: ${fewOf(names)}. Para corrigir, escolha na lista acima do visor.`,
  },
  wasRefused: {
    en: ({ names }: { names: readonly string[] }) =>
      `What you last opened did not load (${fewOf(names)}), so the editor still has what it had before.`,
    pt: ({ names }) =>
      `O que você abriu por último não carregou (${fewOf(names)}), e o editor continua com o que tinha antes.`,
  },
  ofOpenedRun: {
    en: ({ name }: { name: string }) => `This ${name} came in the opened run. It is not the editor’s file.`,
    pt: ({ name }) => `Este ${name} veio na execução aberta. Não é o arquivo do editor.`,
  },
  atLastCall: {
    en: 'At the start of the last call before the miss. Step on from here.',
    pt: 'No início da última chamada antes da falha. Siga passo a passo daqui.',
  },
  earlierAssignment: {
    en: ({ name }: { name: string }) =>
      `The assignment ${name} did not come with this page: the browser kept it from earlier. If it is not yours, open or choose another.`,
    pt: ({ name }) =>
      `O trabalho ${name} não veio com esta página: o navegador o guardou de antes. Se não for o seu, abra ou escolha outro.`,
  },
  hasAssignment: {
    en: ({ name }: { name: string }) => `The assignment is now ${name}.`,
    pt: ({ name }) => `O trabalho agora é ${name}.`,
  },
  missFile: {
    en: ({ number }: { number: number }) => `requirement-${number}.jsonl`,
    pt: ({ number }) => `requisito-${number}.jsonl`,
  },
});
