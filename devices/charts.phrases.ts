/** What the devices' charts say of themselves. */
import { phrases } from '../src/messages/phrase.ts';

export const sayOfKeyboard = phrases('keyboardChart', {
  wiredKeyboard: {
    en: 'A keyboard that passes each key on at once.',
    pt: 'Um teclado que repassa cada tecla na hora.',
  },
  wired: {
    en: 'It keeps no key: each goes straight to its listener.',
    pt: 'Não guarda teclas: cada uma vai direto a quem o escuta.',
  },
  bufferedKeyboard: {
    en: 'A keyboard whose keys wait to be read.',
    pt: 'Um teclado cujas teclas esperam ser lidas.',
  },
  buffered: {
    en: 'Keys wait in a buffer, and one with no room is dropped.',
    pt: 'As teclas esperam em um buffer, e a que não cabe é descartada.',
  },
  idle: { en: 'Nobody is reading.', pt: 'Ninguém está lendo.' },
  awaitingKey: { en: 'A read is waiting for a key.', pt: 'Uma leitura espera uma tecla.' },
  transferring: {
    en: 'The oldest key is on its way to the reader.',
    pt: 'A tecla mais antiga está a caminho de quem lê.',
  },
  hasKey: { en: 'The buffer holds a key.', pt: 'Há uma tecla no buffer.' },
  isFull: { en: 'The buffer has no room.', pt: 'O buffer está cheio.' },
  press: { en: 'The user presses a key.', pt: 'O usuário aperta uma tecla.' },
  readKey: { en: 'The reader asks for one key.', pt: 'Quem lê pede uma tecla.' },
  cancelRead: { en: 'The reader no longer wants a key.', pt: 'Quem lê desiste da tecla.' },
  flush: { en: 'The buffer is to be emptied.', pt: 'O buffer deve ser esvaziado.' },
  readComplete: { en: "The read's latency is over.", pt: 'A latência da leitura terminou.' },
});

export const sayOfScreen = phrases('screenChart', {
  screen: { en: 'A grid of characters, and a cursor.', pt: 'Uma grade de caracteres e um cursor.' },
  idle: { en: 'No transfer is under way.', pt: 'Nenhuma transferência está em andamento.' },
  transferring: {
    en: 'A transfer is under way, and others may wait behind it.',
    pt: 'Há uma transferência em andamento, e outras podem estar na fila.',
  },
  hasNoTransfers: { en: 'The last transfer has ended.', pt: 'A última transferência terminou.' },
  draw: { en: 'Something to show at once.', pt: 'Algo para mostrar na hora.' },
  drawBurst: {
    en: 'What a processor wrote to the display in a run of instructions.',
    pt: 'O que o processador escreveu no visor em uma sequência de instruções.',
  },
  transfer: { en: 'Something to show after a latency.', pt: 'Algo para mostrar depois de uma latência.' },
  transferComplete: {
    en: "The transfer's latency is over, and it is drawn.",
    pt: 'A latência da transferência terminou, e ela é desenhada.',
  },
  cancelTransfer: {
    en: 'The sender withdraws its transfers, which draw nothing.',
    pt: 'O remetente cancela suas transferências, que nada desenham.',
  },
});

export const sayOfSpeaker = phrases('speakerChart', {
  speaker: { en: 'Sounds a tone on request.', pt: 'Emite um bipe quando lhe pedem.' },
  ready: {
    en: 'It is always ready, since a tone takes no time.',
    pt: 'Está sempre pronto, pois um bipe não leva tempo.',
  },
  beep: { en: 'A tone is wanted.', pt: 'Pedem um bipe.' },
});

export const sayOfLed = phrases('ledChart', {
  led: { en: 'A lamp.', pt: 'Uma lâmpada.' },
  unlit: { en: 'It is dark.', pt: 'Está apagada.' },
  lit: { en: 'It shines.', pt: 'Está acesa.' },
  toLight: { en: 'The request is to light it.', pt: 'O pedido é para acendê-la.' },
  toPutOut: { en: 'The request is to put it out.', pt: 'O pedido é para apagá-la.' },
  setLed: { en: 'A program lights it or puts it out.', pt: 'Um programa a acende ou a apaga.' },
});

export const sayOfTimer = phrases('timerChart', {
  timer: {
    en: 'Keeps alarms, and rings each when it falls due.',
    pt: 'O temporizador guarda alarmes, e dispara cada um na sua hora.',
  },
  idle: { en: 'No alarm is set.', pt: 'Nenhum alarme está armado.' },
  counting: { en: 'At least one alarm is set.', pt: 'Há pelo menos um alarme armado.' },
  hasNoAlarms: {
    en: 'The last alarm has rung, or has been cancelled.',
    pt: 'O último alarme disparou ou foi cancelado.',
  },
  setAlarm: {
    en: 'A component sets an alarm, to ring once or at every period.',
    pt: 'Um componente arma um alarme, para uma vez ou para cada período.',
  },
  cancelAlarm: { en: 'A component takes its alarm back.', pt: 'Um componente cancela seu alarme.' },
  tick: { en: 'An alarm falls due.', pt: 'Chegou a hora de um alarme.' },
});
