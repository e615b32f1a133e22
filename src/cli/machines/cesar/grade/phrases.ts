import { phrases, type Text, type Worder } from '../../../../messages/phrase.ts';

export const say = phrases('grade', {
  notAZip: {
    en: ({ file, cause }: { file: string; cause: string }) => `${file} cannot be read as a zip (${cause})`,
    pt: ({ file, cause }) => `${file} não pôde ser lido como zip (${cause})`,
  },
  damaged: {
    en: ({ file }: { file: string }) => `${file} is damaged in the zip`,
    pt: ({ file }) => `${file} está corrompido no zip`,
  },
  encrypted: {
    en: ({ file }: { file: string }) => `${file} is protected by a password`,
    pt: ({ file }) => `${file} está protegido por senha`,
  },
  tooLarge: {
    en: ({ file, megabytes }: { file: string; megabytes: number }) =>
      `${file} is larger than the limit of ${megabytes} MB`,
    pt: ({ file, megabytes }) => `${file} passa do limite de ${megabytes} MB`,
  },
  unpacksTooLarge: {
    en: ({ file, megabytes }: { file: string; megabytes: number }) =>
      `${file} unpacks to more than the limit of ${megabytes} MB`,
    pt: ({ file, megabytes }) => `${file}, descompactado, passa do limite de ${megabytes} MB`,
  },
  tooManyFiles: {
    en: ({ file, limit }: { file: string; limit: number }) => `${file} holds more than ${limit} files`,
    pt: ({ file, limit }) => `${file} contém mais de ${limit} arquivos`,
  },
  noProgram: {
    en: ({ files }: { files: string }) => `there is no .ced or .mem file${files && `, only ${files}`}`,
    pt: ({ files }) => `não há arquivo .ced nem .mem${files && `, só ${files}`}`,
  },
  noSubmissions: {
    en: ({ path }: { path: string }) =>
      `${path}: there are no submissions here: no .ced or .mem file, and no folder`,
    pt: ({ path }) => `${path}: não há entregas aqui: nenhum arquivo .ced ou .mem, e nenhuma pasta`,
  },
  bestOf: {
    en: ({ file, others }: { file: string; others: string }) =>
      `${file} was marked; it did best, of it and ${others}`,
    pt: ({ file, others }) => `${file} foi o avaliado; foi o melhor, entre ele e ${others}`,
  },
  teachersFile: {
    en: ({ file, original, isMarked }: { file: string; original: string; isMarked: boolean }) =>
      `${file} is the assignment's own ${original}${isMarked ? '' : ', and was set aside'}`,
    pt: ({ file, original, isMarked }) =>
      `${file} é o ${original} do próprio trabalho${isMarked ? '' : ', e foi desconsiderado'}`,
  },
  commonFile: {
    en: ({ file, count, isMarked }: { file: string; count: number; isMarked: boolean }) =>
      `${file} is the same in ${count} submissions${isMarked ? '' : ', and was set aside'}`,
    pt: ({ file, count, isMarked }) =>
      `${file} é igual em ${count} entregas${isMarked ? '' : ', e foi desconsiderado'}`,
  },
  notJudged: { en: 'not judged', pt: 'não avaliado' },
  tryAgain: {
    en: ({ least }: { least: string }) =>
      `it has ${least} so far. Grade it again, with a greater --max-time or fewer --jobs`,
    pt: ({ least }) => `tem ${least} até aqui. Corrija de novo, com --max-time maior ou menos --jobs`,
  },
  withoutScore: {
    en: ({ count }: { count: number }) => `${count} not judged.`,
    pt: ({ count }) => `Entregas não avaliadas: ${count}.`,
  },
  onlyImage: {
    en: ({ file }: { file: string }) => `${file} is an image, in which the run-time checks see less`,
    pt: ({ file }) => `${file} é uma imagem, na qual as verificações de execução veem menos`,
  },
  csvFirstColumns: { en: 'submission,score,points,passed,total', pt: 'entrega,nota,pontos,atendidos,total' },
  csvLastColumns: { en: 'file,reason', pt: 'arquivo,observação' },
  noGroup: { en: 'other', pt: 'outros' },
  tooManyPrograms: {
    en: ({ count, limit }: { count: number; limit: number }) =>
      `there are ${count} programs, and at most ${limit} are tried`,
    pt: ({ count, limit }) => `há ${count} programas, e no máximo ${limit} são testados`,
  },
  crashed: {
    en: ({ cause }: { cause: Text }, word: Worder) => `the check could not go on: ${word(cause)}`,
    pt: ({ cause }, word) => `a verificação não pôde continuar: ${word(cause)}`,
  },
  badJobs: {
    en: ({ most }: { most: number }) => `--jobs: expected a whole number from 1 to ${most}`,
    pt: ({ most }) => `--jobs: esperava-se um número inteiro de 1 a ${most}`,
  },
  sameOutput: { en: '--csv and --html name the same file', pt: '--csv e --html indicam o mesmo arquivo' },
  progress: {
    en: ({ done, total }: { done: number; total: number }) => `grading: ${done} of ${total}`,
    pt: ({ done, total }) => `corrigindo: ${done} de ${total}`,
  },
  submission: { en: 'Submission', pt: 'Entrega' },
  score: { en: 'Score', pt: 'Nota' },
  passed: { en: 'Passed', pt: 'Atendidos' },
  remark: { en: 'Remark', pt: 'Observação' },
  marks: { en: 'Marks', pt: 'Notas' },
  commonest: { en: 'Commonest misses', pt: 'Falhas mais comuns' },
  requirement: { en: 'Requirement', pt: 'Requisito' },
  missedBy: { en: 'Missed by', pt: 'Entregas' },
  feedback: { en: 'Feedback', pt: 'Comentários por entrega' },
  warnings: { en: 'Warnings', pt: 'Avisos' },
  allHold: { en: 'Every requirement holds.', pt: 'Todos os requisitos são atendidos.' },
  mean: {
    en: ({ count, mean }: { count: number; mean: string }) =>
      `${count} graded, with a mean score of ${mean}.`,
    pt: ({ count, mean }) => `Entregas corrigidas: ${count}, com nota média ${mean}.`,
  },
});
