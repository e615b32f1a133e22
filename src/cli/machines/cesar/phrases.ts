import { phrases } from '../../../messages/phrase.ts';
import { counted, countedPt } from '../../../text/counted.ts';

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
  grade: {
    en: "mark a class's CESAR programs (files, folders or Moodle's zip) against an assignment",
    pt: 'corrige os programas do CESAR de uma turma (arquivos, pastas ou o zip do Moodle) segundo um trabalho',
  },
  gradeCsv: { en: 'also write the marks for a spreadsheet', pt: 'escreve também as notas para uma planilha' },
  gradeHtml: {
    en: "also write a page with each student's feedback",
    pt: 'escreve também uma página com os comentários para cada aluno',
  },
  gradeJson: {
    en: 'print each submission as a line of JSON',
    pt: 'imprime cada entrega como uma linha de JSON',
  },
  gradeJobs: {
    en: 'how many threads to use (default: all cores)',
    pt: 'quantas threads usar (padrão: todos os núcleos)',
  },
  gradeMaxTime: {
    en: 'the most real time for one program (default: 2min)',
    pt: 'o máximo de tempo real para um programa (padrão: 2min)',
  },
  checking: {
    en: ({ done, total }: { done: number; total: number }) => `checking: ${done} of ${total}`,
    pt: ({ done, total }) => `verificando: ${done} de ${total}`,
  },
  howToRecord: {
    en: 'To save a miss for the studio, add: --only "PART OF ITS NAME" --record miss.jsonl',
    pt: 'Para abrir uma falha no estúdio, acrescente: --only "PARTE DO NOME" --record falha.jsonl',
  },
  notAScenario: {
    en: ({ file }: { file: string }) =>
      `${file}: this is a CESAR program, not a scenario; write: cesar --load ${file}`,
    pt: ({ file }) => `${file}: isto é um programa do CESAR, e não um cenário; escreva: cesar --load ${file}`,
  },
  notAssembled: {
    en: ({ file, errors }: { file: string; errors: number }) =>
      `${file}: ${counted(errors, 'error')}; nothing was written`,
    pt: ({ file, errors }) => `${file}: ${countedPt(errors, 'erro')}; nada foi escrito`,
  },
  blankImage: {
    en: ({ file }: { file: string }) => `${file} has no instructions or data, so the image is blank`,
    pt: ({ file }) => `${file} não tem instruções nem dados, então a imagem fica em branco`,
  },
  assembled: {
    en: ({ bytes, files }: { bytes: number; files: string }) =>
      `assembled ${counted(bytes, 'byte')}; wrote ${files}`,
    pt: ({ bytes, files }) => `montagem de ${countedPt(bytes, 'byte')} salva em ${files}`,
  },
  namedAsSource: {
    en: ({ path }: { path: string }) => `cannot write ${path}: a .ced file is a source; choose another name`,
    pt: ({ path }) => `não é possível escrever ${path}: um arquivo .ced é um fonte; escolha outro nome`,
  },
  namedTwice: {
    en: ({ path }: { path: string }) => `cannot write ${path}: two of the outputs have that name`,
    pt: ({ path }) => `não é possível escrever ${path}: duas das saídas têm esse nome`,
  },
});
