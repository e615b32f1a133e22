import { phrases } from '../../../src/messages/phrase.ts';

export const say = phrases('image', {
  oneByteShort: {
    en: 'the image is one byte short, as old versions saved it; address FFFF is set to 3F, as WCesar does.',
    pt: 'falta um byte na imagem, como salvavam as versões antigas; o endereço FFFF recebe 3F, como faz o WCesar.',
  },
  empty: {
    en: 'the file is empty, not a CESAR image.',
    pt: 'o arquivo está vazio, e não é uma imagem do CESAR.',
  },
  otherMachine: {
    en: ({ machine }: { machine: string }) =>
      `this is an image for the ${machine} machine, not for the CESAR.`,
    pt: ({ machine }) => `esta é uma imagem do ${machine}, e não do CESAR.`,
  },
  wrongHeader: {
    en: ({ start }: { start: string }) =>
      `not a CESAR image: it starts with ${start}, not 03 43 31 36. If it is a source, name it .ced and assemble it.`,
    pt: ({ start }) =>
      `não é uma imagem do CESAR: começa com ${start}, e não com 03 43 31 36. Se for um fonte, dê-lhe a extensão .ced e monte-o.`,
  },
  wrongSize: {
    en: ({ length, size }: { length: number; size: number }) =>
      `the image is ${length < size ? 'cut short' : 'too long'}: it has ${length} bytes, not ${size}. Assemble or copy it again.`,
    pt: ({ length, size }) =>
      `a imagem ${length < size ? 'está cortada' : 'é longa demais'}: tem ${length} bytes, e não ${size}. Monte-a ou copie-a de novo.`,
  },
});
