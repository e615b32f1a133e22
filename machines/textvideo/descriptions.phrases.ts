/** What the guards and events of the driver's chart mean. */
import { descriptions } from '../../src/components/chart/described.ts';
import { phrases } from '../../src/messages/phrase.ts';

export const GUARDS = descriptions(
  phrases('textvideo.guards', {
    isRefused: { en: 'An argument is out of range.', pt: 'Um argumento está fora da faixa.' },
    isAccepted: { en: 'The arguments are in range.', pt: 'Os argumentos estão dentro da faixa.' },
    asksForColour80x25: { en: 'The call names mode 0.', pt: 'A chamada pede o modo 0.' },
    asksForColour40x25: { en: 'The call names mode 1.', pt: 'A chamada pede o modo 1.' },
    asksForColour80x50: { en: 'The call names mode 2.', pt: 'A chamada pede o modo 2.' },
    asksForMono80x25: { en: 'The call names mode 3.', pt: 'A chamada pede o modo 3.' },
    asksForHidden: {
      en: 'The call is accepted, and comes to cursor type 0.',
      pt: 'A chamada é aceita, e resulta no cursor de tipo 0.',
    },
    asksForUnderline: {
      en: 'The call is accepted, and comes to cursor type 1.',
      pt: 'A chamada é aceita, e resulta no cursor de tipo 1.',
    },
    asksForBlock: {
      en: 'The call is accepted, and comes to cursor type 2.',
      pt: 'A chamada é aceita, e resulta no cursor de tipo 2.',
    },
  }),
);

export const EVENTS = descriptions(
  phrases('textvideo.events', {
    Clear: { en: 'Blank a rectangle.', pt: 'Apagar um retângulo.' },
    Scroll: {
      en: 'Move a band of rows up or down.',
      pt: 'Mover um bloco de linhas para cima ou para baixo.',
    },
    Write: { en: 'Write text at the cursor.', pt: 'Escrever texto no cursor.' },
    SetAttrib: {
      en: 'Choose the attribute of later writes.',
      pt: 'Escolher o atributo das próximas escritas.',
    },
    SetCursorPos: { en: 'Move the cursor.', pt: 'Mover o cursor.' },
    SetCursorType: { en: "Choose the cursor's shape.", pt: 'Escolher a forma do cursor.' },
    SetMode: {
      en: 'Enter a mode, with a clear screen and the defaults.',
      pt: 'Entrar em um modo, com a tela limpa e os valores padrão.',
    },
    GetModeDesc: { en: 'Describe a mode.', pt: 'Descrever um modo.' },
    GetCurrentMode: { en: 'Say which mode is in force.', pt: 'Dizer qual modo está em vigor.' },
    GetStatus: { en: 'Give the attribute and the cursor.', pt: 'Informar o atributo e o cursor.' },
  }),
);
