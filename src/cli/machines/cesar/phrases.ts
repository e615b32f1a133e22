import { phrases } from '../../../messages/phrase.ts';

export const say = phrases('cesarCommands', {
  asm: {
    en: 'assemble a CESAR source (.ced) into an image (.mem) and a symbol map (.map)',
    pt: 'monta um fonte do CESAR (.ced), gerando a imagem (.mem) e o mapa de símbolos (.map)',
  },
  asmOutput: {
    en: 'the image to write (default: beside the source)',
    pt: 'a imagem a escrever (padrão: ao lado do fonte)',
  },
  asmSourceMap: {
    en: "also write each line's address, as JSON",
    pt: 'escreve também o endereço de cada linha, em JSON',
  },
  disasm: {
    en: 'list a CESAR image (.mem) as source that assembles back to it',
    pt: 'lista uma imagem do CESAR (.mem) como um fonte que, montado, a reproduz',
  },
  disasmOutput: { en: 'write the listing to this file', pt: 'escreve a listagem neste arquivo' },
  notAScenario: {
    en: ({ file }: { file: string }) =>
      `${file}: this is a CESAR program, not a scenario; write: cesar --load ${file}`,
    pt: ({ file }) => `${file}: isto é um programa do CESAR, e não um cenário; escreva: cesar --load ${file}`,
  },
});
