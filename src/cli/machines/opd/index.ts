import { phrases } from '../../../messages/phrase.ts';
import type { MachineCommands } from '../../command.ts';

const say = phrases('opdShortcuts', {
  abandon: { en: 'abandon', pt: 'abandonar' },
  terminate: { en: 'terminate', pt: 'encerrar' },
});

export const opd: MachineCommands = {
  shortcuts: [
    // Where RETURN and ENTER are two keys, the PC's one key is RETURN.
    { letter: 'e', input: { key: '<Enter>' }, label: 'ENTER', needs: { key: '<Return>' } },
    { letter: 's', input: { key: '<Start>' }, label: 'START' },
    { letter: 'r', input: { key: '<Resume>' }, label: 'RESUME' },
    { letter: 'w', input: { key: '<Review>' }, label: 'REVIEW' },
    { letter: 'd', input: { key: '<Remove>' }, label: 'REMOVE' },
    { letter: 'a', input: { send: 'abandon' }, label: say.abandon() },
    { letter: 't', input: { send: 'terminate' }, label: say.terminate() },
  ],
};
