import { describe, expect, it } from 'vitest';
import { keyloom, ROOT } from '../support/cli.ts';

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
