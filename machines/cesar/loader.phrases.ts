import { phrases } from '../../src/messages/phrase.ts';

export const say = phrases('cesar.loader', {
  noBytes: {
    en: ({ file, span }: { file: string; span?: string }) =>
      `${file} has no bytes${span ? ` in ${span}` : ''} to load`,
    pt: ({ file, span }) => `${file} não tem bytes${span ? ` em ${span}` : ''} para carregar`,
  },
  onlyApplication: {
    en: ({ file, other, span, replaced }: { file: string; other: string; span: string; replaced?: string }) =>
      `${file} clashes with ${other} below 8000, so only its application, ${span}, is loaded${replaced ? `, in place of what ${replaced} has there` : ''}`,
    pt: ({ file, other, span, replaced }) =>
      `${file} conflita com ${other} abaixo de 8000, por isso só a sua aplicação, ${span}, é carregada${replaced ? `, no lugar do que ${replaced} tem ali` : ''}`,
  },
  hostTakes: {
    en: ({ span, file, at }: { span: string; file: string; at: string }) =>
      `with "program: none" the idle host takes ${span}, in place of what ${file} has at ${at}`,
    pt: ({ span, file, at }) =>
      `com "program: none" o programa de chamadas do Keyloom ocupa ${span}, no lugar do que ${file} tem em ${at}`,
  },
  noStart: {
    en: ({ file, at, example }: { file: string; at: string; example?: string }) =>
      `the CPU starts at 0000, and ${file} has nothing before ${at}. If it is an application, load a kernel before it${example ? `, such as ${example}` : ''}`,
    pt: ({ file, at, example }) =>
      `o processador começa em 0000, e ${file} não tem nada antes de ${at}. Se é uma aplicação, carregue antes um kernel${example ? `, como ${example}` : ''}`,
  },
  noOldStart: {
    en: ({ file }: { file: string }) =>
      `the CPU starts at 0000, where nothing is loaded, and ${file} looks like a kernel with its vectors at 8000. Load it with an application that brings 0000-00FF, or with "program: none"`,
    pt: ({ file }) =>
      `o processador começa em 0000, onde nada foi carregado, e ${file} parece um kernel com os vetores em 8000. Carregue-o com uma aplicação que traga 0000-00FF, ou com "program: none"`,
  },
  noApplication: {
    en: ({ file, at, example }: { file: string; at: string; example?: string }) =>
      `${file} jumps to ${at}, where nothing is loaded. If it is a kernel, load an application after it${example ? `, such as ${example}` : ''}`,
    pt: ({ file, at, example }) =>
      `${file} desvia para ${at}, onde nada foi carregado. Se é um kernel, carregue depois dele uma aplicação${example ? `, como ${example}` : ''}`,
  },
  clash: {
    en: ({
      file,
      other,
      at,
      from,
      to,
    }: {
      file: string;
      other: string;
      at: string;
      from: string;
      to: string;
    }) =>
      `${file} would overwrite ${other} at ${at}. Give the range to take from it: --load ${file}@${from}-${to}, or {file: ${file}, from: ${from}, to: ${to}} in a scenario`,
    pt: ({ file, other, at, from, to }) =>
      `${file} sobrescreveria ${other} em ${at}. Informe a faixa a carregar dele: --load ${file}@${from}-${to}, ou {file: ${file}, from: ${from}, to: ${to}} em um cenário`,
  },
  kernelFirst: {
    en: ({ file, other, at }: { file: string; other: string; at: string }) =>
      `${file} would overwrite ${other} at ${at}. Load the kernel first, and then the application's range: --load ${file} --load ${other}@0x0100-0x7FFF`,
    pt: ({ file, other, at }) =>
      `${file} sobrescreveria ${other} em ${at}. Carregue primeiro o kernel, e depois a faixa da aplicação: --load ${file} --load ${other}@0x0100-0x7FFF`,
  },
  noProgram: {
    en: ({ name }: { name: string }) => `there is no program "${name}".`,
    pt: ({ name }) => `não existe o programa "${name}".`,
  },
});
