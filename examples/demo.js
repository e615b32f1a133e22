/** `npm run demo`: records a run, replays it and finds a lost key, with the real commands. */
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromHere = (path) => relative('.', fileURLToPath(new URL(path, import.meta.url))).replaceAll('\\', '/');

const COMMAND = fromHere('../dist/cli/keyloom.js');
const FOLDER = 'demo-output';
const HELLO = `${FOLDER}/hello.jsonl`;
const LOST = `${FOLDER}/lost.jsonl`;
const PROGRAMS = ['--load', fromHere('cesar/racy-kernel.ced'), '--load', fromHere('cesar/echo.ced')];

const WORDS = {
  en: {
    run: '1. Type "Hello" into a small kernel on the CESAR computer, and record the run. Every key shows.',
    replay: '2. Replay the recording. The keys come at the same instants, and the screen is the same.',
    explore:
      '3. Now type one key at every instant it could come. "Damage" names the instruction that loses it.',
    open: '4. Open the run that lost the key, in a debugger that steps forwards and backwards:',
    next: 'docs/exploring-tutorial.md explains the report, and mends the kernel.',
    stopped: 'The demo stops here: that command did not end as it should. Has "npm ci" been run?',
  },
  pt: {
    run: '1. Digita "Hello" em um pequeno kernel do CESAR e grava a execução. Todas as teclas aparecem.',
    replay: '2. Reproduz a gravação. As teclas chegam nos mesmos instantes, e o visor é o mesmo.',
    explore: '3. Agora digita uma tecla em cada instante possível. "Dano" aponta a instrução que a perde.',
    open: '4. Abra a execução que perdeu a tecla, em um depurador que anda para a frente e para trás:',
    next: 'docs/guia-do-estudante.md mostra como fazer o mesmo com o seu kernel.',
    stopped: 'A demonstração para aqui: esse comando não terminou como devia. Você rodou "npm ci"?',
  },
};

// The command chooses its language in the same way.
const { LC_ALL, LC_MESSAGES, LANG } = process.env;
const locale = LC_ALL || LC_MESSAGES || LANG || new Intl.Collator().resolvedOptions().locale;
const say = /^pt([-_.@]|$)/i.test(locale) ? WORDS.pt : WORDS.en;

function step(explanation, args, expectedStatus = 0) {
  console.log(`${explanation}\n\n$ keyloom ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [COMMAND, ...args], { stdio: 'inherit' });
  console.log();
  if (status === expectedStatus) return;
  console.error(say.stopped);
  process.exit(1);
}

const VIOLATION_FOUND = 1;

mkdirSync(FOLDER, { recursive: true });
step(say.run, ['run', 'cesar', ...PROGRAMS, '--keys', 'Hello', '--record', HELLO]);
step(say.replay, ['replay', HELLO, '--event', 'press']);
step(say.explore, ['explore', 'cesar', ...PROGRAMS, '--keys', 'a', '--out', LOST], VIOLATION_FOUND);
console.log(`${say.open}\n\n    npm start ${LOST}\n\n${say.next}`);
