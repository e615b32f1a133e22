import { phrases, type Text, type Worder } from '../messages/phrase.ts';
import { screenDiff } from '../display/screen-diff.ts';

export const say = phrases('recording', {
  // Reading
  damagedHeader: {
    en: 'the first line is damaged or cut short, so there is nothing to boot',
    pt: 'a primeira linha está danificada ou cortada, e não há o que iniciar',
  },
  empty: {
    en: 'this is not a Keyloom recording: it is empty',
    pt: 'isto não é uma gravação do Keyloom: o arquivo está vazio',
  },
  noFormat: {
    en: 'this is not a Keyloom recording: its first line lacks "format": "keyloom"',
    pt: 'isto não é uma gravação do Keyloom: falta "format": "keyloom" na primeira linha',
  },
  tooNew: {
    en: ({ version, known }: { version: number; known: number }) =>
      `this recording has format version ${version}, newer than version ${known}, which this Keyloom reads. Upgrade Keyloom to replay it.`,
    pt: ({ version, known }) =>
      `esta gravação tem a versão ${version} do formato, mais nova que a versão ${known}, que este Keyloom lê. Atualize o Keyloom para reproduzi-la.`,
  },
  damagedLine: {
    en: 'this line is damaged: it is not a JSON object',
    pt: 'esta linha está danificada: não é um objeto JSON',
  },
  afterEnd: { en: 'there is more after the end', pt: 'há mais linhas depois do fim' },
  unknownEntry: {
    en: ({ fields }: { fields: string }) => `this line has none of ${fields}`,
    pt: ({ fields }) => `esta linha não tem nenhum destes campos: ${fields}`,
  },
  backInTime: {
    en: "its time is before the previous line's",
    pt: 'o tempo dela é anterior ao da linha de cima',
  },
  // Replaying
  corrected: {
    en: ({ corrections }: { corrections: readonly Text[] }, worder: Worder) =>
      `The recording was made before this correction: ${corrections.map(worder).join('; ')}. The rest of its inputs were played without checks.`,
    pt: ({ corrections }, worder) =>
      `A gravação foi feita antes desta correção: ${corrections.map(worder).join('; ')}. O resto das entradas foi reproduzido sem conferência.`,
  },
  departs: {
    en: ({ place, time, cause }: { place: string; time: string; cause: Text }, word: Worder) =>
      `${place}: the replay departs from the recording at ${time}: ${word(cause)}`,
    pt: ({ place, time, cause }, word) =>
      `${place}: a reprodução diverge da gravação em ${time}: ${word(cause)}`,
  },
  screens: {
    en: ({
      recorded,
      replayed,
      columns,
    }: {
      recorded: readonly string[];
      replayed: readonly string[];
      columns: number;
    }) => screenDiff(['recorded', recorded], ['replayed', replayed], columns),
    pt: ({ recorded, replayed, columns }) => screenDiff(['gravado', recorded], ['obtido', replayed], columns),
  },
  nothingToOvertake: {
    en: 'the recording overtakes an event here, and the replay has none to overtake',
    pt: 'a gravação ultrapassa um evento aqui, e a reprodução não tem nenhum a ultrapassar',
  },
  nothingToTake: {
    en: ({ label }: { label: string }) =>
      `the recording takes a "${label}" here, and the replay has none that may go`,
    pt: ({ label }) =>
      `a gravação entrega um "${label}" aqui, e a reprodução não tem nenhum que possa ser entregue`,
  },
  screensDiffer: { en: 'the screens differ', pt: 'as telas são diferentes' },
  cursorDiffers: {
    en: ({ now, recorded }: { now: string; recorded: string }) =>
      `the cursor is at ${now}, and was recorded at ${recorded}`,
    pt: ({ now, recorded }) => `o cursor está em ${now}, e foi gravado em ${recorded}`,
  },
  beepsDiffer: {
    en: ({ now, recorded }: { now: number; recorded: number }) =>
      `there are ${now} beeps, and ${recorded} were recorded`,
    pt: ({ now, recorded }) => `o número de bipes é ${now}, e o gravado é ${recorded}`,
  },
  digestDiffers: {
    en: 'the text is the same now, but its colours, its timing or an earlier output differed',
    pt: 'o texto agora é o mesmo, mas as cores, os tempos ou uma saída anterior foram diferentes',
  },
  // Exporting
  startAfterEnd: {
    en: ({ start, end }: { start: string; end: string }) => `the start, ${start}, is after the end, ${end}`,
    pt: ({ start, end }) => `o início, ${start}, vem depois do fim, ${end}`,
  },
  endsBeforeStart: {
    en: ({ end }: { end: string }) => `the recording ends at ${end}, before the start asked for`,
    pt: ({ end }) => `a gravação termina em ${end}, antes do início pedido`,
  },
});
