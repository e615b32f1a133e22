/** What the chart in this folder says of itself. */
import { phrases } from '../../../src/messages/phrase.ts';

export const sayOfWaiter = phrases('opd.waiterChart', {
  waiter: {
    en: 'Shows a display and reads a key, alert all the while for unexpected events.',
    pt: 'Faz uma exibição e lê uma tecla, sempre atento a eventos inesperados.',
  },
  idle: {
    en: 'No call is under way. The routines that never wait are done here.',
    pt: 'Nenhuma chamada em curso. As rotinas que nunca esperam são feitas aqui.',
  },
  running: {
    en: 'A call is under way. It notes each event as it comes, and acts on it between lines.',
    pt: 'Há uma chamada em curso. Anota cada evento que chega, e o trata entre as linhas.',
  },
  checkingEvents: {
    en: 'It takes all the events that are pending, so as to report them together.',
    pt: 'Pega todos os eventos pendentes, para informá-los juntos.',
  },
  choosing: {
    en: 'It picks what to do next: return, read, display or wait, in that order.',
    pt: 'Escolhe o que fazer: retornar, ler, exibir ou esperar, nessa ordem.',
  },
  waiting: {
    en: 'It waits for the foreground, for the end of the initial delay, or for a key.',
    pt: 'Espera o primeiro plano, o fim do atraso inicial ou uma tecla.',
  },
  readingKey: {
    en: 'It asks the director or the keyboard channel for a key. With none, a read is left outstanding.',
    pt: 'Pede uma tecla ao director ou ao canal do teclado. Se não houver, fica uma leitura pendente.',
  },
  cancellingRead: {
    en: 'The keyboard channel is dropping the read, so that its event cannot come later.',
    pt: 'O canal do teclado está descartando a leitura, para que o evento dela não venha depois.',
  },
  askingCaller: {
    en: "The caller's own routine is making up the line.",
    pt: 'A rotina de quem chamou está compondo a linha.',
  },
  writingLine: {
    en: 'A line is on its way to the screen. Whatever comes, the transfer is let finish.',
    pt: 'Uma linha está a caminho da tela. Venha o que vier, a transferência pode terminar.',
  },
  isBadCall: { en: 'A parameter is out of range.', pt: 'Um parâmetro está fora da faixa.' },
  isFinished: {
    en: 'It has a key, an event or an error to return, or has shown all that was wanted.',
    pt: 'Tem uma tecla, um evento ou um erro a retornar, ou já mostrou tudo o que se queria.',
  },
  mustCancelRead: {
    en: 'It is finished, and has a read outstanding that must not outlive the call.',
    pt: 'Terminou, e tem uma leitura pendente que não pode durar mais que a chamada.',
  },
  mustRead: {
    en: 'It has the foreground, and has yet to look for a key or has been told of one.',
    pt: 'Tem o primeiro plano, e ainda não procurou uma tecla ou foi avisado de uma.',
  },
  mayDisplay: {
    en: 'A line is due: it has one to show, the foreground, and no delay left to wait.',
    pt: 'É hora de uma linha: tem uma a mostrar, tem o primeiro plano, e não resta atraso a esperar.',
  },
  isValidKey: {
    en: 'Any key will do, or this is one of the valid digits.',
    pt: 'Qualquer tecla serve, ou esta é um dos dígitos válidos.',
  },
  callerMayDisplay: {
    en: "A line is due, and the caller's own routine is to show it.",
    pt: 'É hora de uma linha, e a rotina de quem chamou é que deve mostrá-la.',
  },
  lacksForeground: {
    en: 'It has not had the foreground since WINIT or WSUSP.',
    pt: 'Não teve o primeiro plano desde WINIT ou WSUSP.',
  },
  callerWrote: {
    en: "The caller's routine has written something for this line.",
    pt: 'A rotina de quem chamou escreveu algo para esta linha.',
  },
  cannotWrite: {
    en: 'Text Expander gave an error, or the block has no screen channel.',
    pt: 'O Text Expander deu erro, ou o bloco não tem canal de tela.',
  },
});
