/** What the chart in this folder says of itself. */
import { phrases } from '../../../src/messages/phrase.ts';

export const sayOfFieldEditor = phrases('opd.fieldEditorChart', {
  fieldEditor: {
    en: 'Lets the user edit one field, a key at a time.',
    pt: 'Deixa o usuário editar um campo, tecla por tecla.',
  },
  idle: { en: 'No call is under way.', pt: 'Nenhuma chamada em curso.' },
  writing: { en: 'A write to the field is under way.', pt: 'Há uma escrita em curso no campo.' },
  drawingField: {
    en: 'It sets the colours and the cursor and, except in mode 0, writes the field.',
    pt: 'Ajusta as cores e o cursor e, exceto no modo 0, escreve o campo.',
  },
  echoing: { en: 'It shows what the last key did.', pt: 'Mostra o que a última tecla fez.' },
  finishingWrite: {
    en: 'An event has come. The write may finish, so that the screen matches the array.',
    pt: 'Chegou um evento. A escrita pode terminar, para que a tela corresponda ao vetor.',
  },
  cancellingWrite: {
    en: 'Abandon has come, and the channel is dropping the write.',
    pt: 'Chegou um abandon, e o canal está descartando a escrita.',
  },
  awaitingKey: {
    en: 'A read is outstanding on the keyboard channel.',
    pt: 'Há uma leitura pendente no canal do teclado.',
  },
  processingKey: {
    en: 'The key has been acted on. It decides whether to show that, return or read again.',
    pt: 'A tecla foi tratada. Decide se mostra o efeito, retorna ou lê de novo.',
  },
  cancellingRead: {
    en: 'An event has come. Any key stays in the channel.',
    pt: 'Chegou um evento. Se houver tecla, ela fica no canal.',
  },
  returning: {
    en: 'It hides the cursor, and gives the field back.',
    pt: 'Esconde o cursor, e devolve o campo.',
  },
  isBadBlock: { en: 'A parameter is out of range.', pt: 'Um parâmetro está fora da faixa.' },
  hasEcho: {
    en: 'The key changed the field or moved the cursor.',
    pt: 'A tecla alterou o campo ou moveu o cursor.',
  },
  mustReturn: {
    en: 'A key, the entry mode or an unexpected event has ended the call.',
    pt: 'Uma tecla, o modo de entrada ou um evento inesperado encerrou a chamada.',
  },
  transferFailed: {
    en: 'The write was cancelled, or met an error.',
    pt: 'A escrita foi cancelada, ou encontrou um erro.',
  },
});
