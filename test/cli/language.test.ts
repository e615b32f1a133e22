import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commands } from '../../src/cli/commands/index.ts';
import { machines } from '../../src/cli/machines/index.ts';
import { say } from '../../src/cli/usage.phrases.ts';
import { word } from '../../src/messages/phrase.ts';
import { folderWith, keyloom, ROOT } from '../support/cli.ts';

const NO_LOCALE = { LC_ALL: '', LC_MESSAGES: '', LANG: '' };
const inLocale = (locale, args) => keyloom(args, ROOT, { ...NO_LOCALE, ...locale });

describe('the language', () => {
  it.each([
    [{ LANG: 'pt_BR.UTF-8' }, [], 'erro: comando'],
    [{ LANG: 'pt_BR.UTF-8', LC_MESSAGES: 'C' }, [], 'error: unknown'],
    [{ LC_MESSAGES: 'en_GB', LC_ALL: 'pt_PT' }, [], 'erro: comando'],
    [{ LANG: 'fr_FR.UTF-8' }, [], 'error: unknown'],
    [{ LANG: 'pt_BR.UTF-8' }, ['--lang', 'en'], 'error: unknown'],
    [{}, ['--lang=pt-BR'], 'erro: comando'],
  ])('of %j with %j', (locale, flags, start) => {
    expect(inLocale(locale, [...flags, 'nope']).stderr).toMatch(new RegExp(`^${start}`));
  });

  it.each([
    [['rum'], "erro: comando desconhecido 'rum'\n(Você quis dizer run?)\n"],
    [['run', 'pi', '--kyes', 'a'], "erro: opção desconhecida '--kyes'\n(Você quis dizer --keys?)\n"],
    [['asm'], "erro: falta o argumento obrigatório 'arquivo'\n"],
    [['run', 'pi', '--keys'], "erro: falta o valor da opção '--keys <texto>'\n"],
    [['asm', 'a', 'b'], "erro: argumentos demais para 'asm': ele aceita 1 argumento e recebeu 2.\n"],
  ])('is that of the mistake in %j', (args, stderr) => {
    expect(keyloom(['--lang', 'pt', ...args])).toEqual({ status: 2, stdout: '', stderr });
  });

  it('is refused when there is no such language', () => {
    const stderr = 'error: --lang fr: choose from: en, pt\n';
    expect(keyloom(['run', 'pi', '--lang', 'fr'])).toEqual({ status: 2, stdout: '', stderr });
  });

  it("is that of the help, which lists the systems and a computer's own commands", () => {
    const { stdout } = keyloom(['--help', '--lang', 'pt']);
    expect(stdout).toMatch(/^Uso: keyloom \[opções\] \[comando\]/);
    expect(stdout).toMatch(/asm \[opções\] <arquivo> +monta um fonte/);
    expect(stdout).toContain('Sistemas: cesar, opd, pi, textvideo, cpm\n');
    expect(keyloom(['run', '--lang', 'pt', '-h']).stdout).toMatch(/--lang <idioma> +o idioma/);
  });
});

describe('in Portuguese', () => {
  const files = {
    'a.yaml': 'system: pi\nstpes: []',
    'b.yaml': 'system: pi\nsteps: [{wait: 5}]',
    'c.yaml': 'system: pi\nexplore: 1',
    'k.ced': 'INC x',
  };

  it.each([
    [['run', 'a.yaml'], 'erro: a.yaml:2:1: stpes: campo desconhecido "stpes". Você quis dizer "steps"?'],
    [['run', 'b.yaml'], 'erro: b.yaml:2:10: steps[0].wait: uma duração é um número e uma unidade'],
    [['run', 'c.yaml'], 'erro: c.yaml:2:1: explore: esperava-se true ou false, mas há 1'],
    [['run', 'no.yaml'], 'erro: não é possível ler no.yaml: o arquivo ou a pasta não existe'],
    [['run', 'pi', '--keys', '<Entr>'], 'erro: --keys: tecla desconhecida <Entr>. Você quis dizer <Enter>?'],
    [
      ['run', 'pi', '--option', 'keyIntervalMs=-1'],
      'erro: --option keyIntervalMs: deve ser no mínimo 0, e não -1',
    ],
    [['run', 'pi', '--keys', 'ç'], 'aviso: linha de comando: pi não aceita ç'],
    [['run', 'cesar', '--load', 'k.ced'], 'k.ced:1:5: erro: "x" não foi definido'],
    [['replay', 'a.yaml'], 'erro: a.yaml:1: isto não é uma gravação do Keyloom'],
  ])('%j says %j', (args, start) => {
    const { stderr } = keyloom([...args, '--lang', 'pt'], folderWith(files));
    expect(stderr.slice(0, start.length)).toBe(start);
  });

  it("every placeholder in the commands' help has its word", () => {
    const names = [...commands, ...machines.flatMap((machine) => machine.commands ?? [])]
      .flatMap(({ usage, flags }) => [usage, ...flags.map(([spelling]) => spelling)])
      .flatMap((usage) => usage.match(/(?<=[<[])[a-z=]{2,}/g) ?? []);
    expect(names).toContain('file');
    expect(names.filter((name) => word(say.placeholder({ name }), 'pt') === name)).toEqual([]);
  });

  it('JSON stays English unless --lang asks', () => {
    const folder = folderWith();
    keyloom(['run', 'pi', '--record', 'r.jsonl'], folder);
    const path = join(folder, 'r.jsonl');
    writeFileSync(path, readFileSync(path, 'utf8').replace('"beeps":0', '"beeps":9'));
    const replayed = (...flags) => keyloom(['replay', 'r.jsonl', ...flags], folder, { LC_ALL: 'pt_BR' });
    expect(replayed().stderr).toMatch(/^falhou: r.jsonl:\d+: a reprodução diverge/);
    expect(replayed('--json').stdout).toContain('the replay departs');
    expect(replayed('--json', '--lang', 'pt').stdout).toContain('a reprodução diverge');
  });
});
