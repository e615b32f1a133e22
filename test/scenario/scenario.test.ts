import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, runScenario, runScenarios, scenarioJsonSchema } from '../../src/index.ts';
import { loadFile } from '../../src/scenario/load-entry.ts';
import { typewriter } from '../support/typewriter.ts';

const options = { systems: [typewriter], file: 'test.yaml' };
const yaml = (...steps) => `system: typewriter\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
const run = (...steps) => runScenario(yaml(...steps), options);

describe('steps', () => {
  it('take one key interval a key, and press it 48.9% of the way through', () => {
    const at = (wait) =>
      runScenario(
        { system: 'typewriter', options: { keyIntervalMs: 1000 }, steps: [{ type: 'a' }, { wait }] },
        options,
      );
    expect(at('0').timeMs).toBe(1000);
    expect(at('1.5s').timeMs).toBe(2500);
  });

  it('let transfers finish before an expect and before the end', () => {
    const result = runScenario(
      {
        system: 'typewriter',
        options: { keyIntervalMs: 0 },
        steps: [{ type: 'ab' }, { expect: { screen: ['ab'] } }, { type: 'c' }],
      },
      options,
    );
    expect(result).toMatchObject({ ok: true, screen: ['abc'], timeMs: 6.3 });
  });

  it('play the lanes of a race one after another', () => {
    expect(run('race: {within: 5s, lanes: [[{type: ab}], [{type: c}]]}')).toMatchObject({
      screen: ['abc'],
      timeMs: 300,
    });
  });

  it.each(['007', 'no', '1.50', '1e3', 'null', 'True', '0x1F', '~'])('type %s as it was written', (text) => {
    const result = run(
      `type: ${text}`,
      `{call: count, with: {text: ${text}}}`,
      `expect: {contains: ${text}, screen: [${text}], returned: {text: ${text}}}`,
    );
    expect(result).toMatchObject({ ok: true, screen: [text], returns: [{ text }] });
  });

  it('may come from a list, in JSON, or through an alias', () => {
    const list =
      '- {system: typewriter, steps: &steps [{type: a}]}\n- {name: second, system: typewriter, steps: *steps}';
    expect(runScenarios(list, options)).toMatchObject([
      { name: 'test #1', screen: ['a'] },
      { name: 'second', screen: ['a'] },
    ]);
    expect(runScenario('{\n\t"system": "typewriter", "steps": [{"type": 1.50}]}', options).screen).toEqual([
      '1.50',
    ]);
  });
});

describe('expect', () => {
  const check = (expectation) => run('type: hello', 'call: count', `expect: ${expectation}`).failures;

  it.each([
    '{contains: [ell, "o "], absent: x}',
    '{screen: hello, beeps: 0, cursor: {row: 0}}',
    '{at: {col: 1, text: ell}}',
    '{returns: [{typed: 5}], returned: {call: count}}',
    '{returned: {typed: {$min: 5, $max: 5, $not: 4, $anyOf: [1, 5]}}}',
  ])('holds for %s', (expectation) => {
    expect(check(expectation)).toEqual([]);
  });

  it.each([
    ['{contains: help}', 'the screen does not contain "help"\n  shown    |hello               |'],
    ['{absent: ell}', 'the screen should not contain "ell"'],
    [
      '{screen: [help]}',
      'the screen differs\n  expected |help                |\n  shown    |hello               |',
    ],
    ['{at: {col: 6, text: x}}', 'expected |hello x             |'],
    ['{returns: []}', 'returns is [{"call":"count","typed":5,"text":""}], expected []'],
    ['{returned: {typed: 4}}', 'count.typed is 5, expected 4'],
    ['{returned: {typed: {$not: 5}}}', 'count.typed is 5, expected anything but 5'],
    ['{returned: {typd: {$not: 5}}}', 'count.typd is missing'],
    ['{returned: {call: other}}', 'expected a return from "other", but the latest to return was count'],
    ['{timeMs: {$max: 10}}', 'timeMs is 500, expected at most 10'],
  ])('fails for %s, with its place and a diff', (expectation, message) => {
    const [failure, ...others] = check(expectation);
    expect(failure).toMatch(/^test.yaml:5:5: at 500 ms, /);
    expect(failure).toContain(message);
    expect(others).toEqual([]);
  });
});

describe('the scenarios of one file', () => {
  it('are prepared once for each different way of booting, and each gets its warnings', () => {
    const booted = [];
    const prepare = (request) => {
      booted.push(request.program);
      request.warn(`booting ${request.program}`);
      return typewriter.prepare({ ...request, program: typewriter.programs[0] });
    };
    const warnings = [];
    runScenarios(
      ['one', 'two', 'one'].map((program) => ({ system: 'typewriter', program })),
      {
        systems: [{ ...typewriter, programs: ['one', 'two'], prepare }],
        onWarning: (warning) => warnings.push(warning),
      },
    );
    expect(booted).toEqual(['one', 'two']);
    expect(warnings).toEqual(['booting one', 'booting two', 'booting one']);
  });
});

describe('a bad scenario', () => {
  it('gets a message of readable length, however long the name that it quotes', () => {
    expect(() => runScenario({ system: 'x'.repeat(100_000) }, options)).toThrow(
      /^test.yaml.{0,2000}Choose from.{0,200}$/,
    );
  });

  const laughs = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join(
    '\n',
  );
  it.each(
    [
      ['system: typewriter\nstep: []', 'test.yaml:2:1: step: unknown field "step". Did you mean "steps"?'],
      ['steps: []', 'test.yaml:1:1: system: this field is missing'],
      [
        'system: typewritter',
        'test.yaml:1:1: system: unknown system "typewritter". Did you mean "typewriter"?',
      ],
      ['system: typewriter\nprogram: x', 'test.yaml:2:1: program: typewriter has no program "x"'],
      ['system: typewriter\nload: [a.ced]', 'test.yaml:2:1: load: typewriter loads no files'],
      ['system: typewriter\noptions: {keyInterval: 5}', 'Did you mean "keyIntervalMs"?'],
      [
        'system: typewriter\noptions: {keyIntervalMs: -1}',
        'options.keyIntervalMs: it must be at least 0, not -1',
      ],
      [yaml('wiat: 1s'), 'test.yaml:3:5: steps[0].wiat: unknown field "wiat". Did you mean "wait"?'],
      [yaml('wait: 200'), 'steps[0].wait: a duration is a number and a unit'],
      [yaml('wait: 31d'), 'at most 30 days'],
      [yaml('{wait: 1s, type: a}'), 'a step does one thing, but this has wait and type'],
      [yaml('{type: a, await: false}'), '"with" and "await" belong to a call'],
      [yaml('type: #1'), 'Put text that starts with # in quotes'],
      [yaml('type: a<Entr>'), 'test.yaml:3:5: steps[0].type: unknown key <Entr>. Did you mean <Enter>?'],
      [yaml('send: abandn'), 'typewriter has no event "abandn". Did you mean "abandon"?'],
      [yaml('call: constructor'), 'typewriter has no call "constructor"'],
      [
        yaml('{call: count, with: {txt: a}}'),
        'test.yaml:3:26: steps[0].with.txt: unknown field "txt". Did you mean "text"?',
      ],
      [yaml('expect: {contain: a}'), 'Did you mean "contains"?'],
      [yaml('expect: {cursor: {column: 1}}'), 'unknown field "column"'],
      [yaml('expect: {}'), 'it could never fail'],
      [
        yaml('race: {lanes: [[{typ: a}]]}'),
        'steps[0].race.lanes[0][0].typ: unknown field "typ". Did you mean "type"?',
      ],
      [yaml(`type: ${'a'.repeat(1_000_001)}`), 'at most 1000000 steps'],
      ['system:\u00a0typewriter\nsteps: []', 'This line has a non-breaking space'],
      ['```yaml\nsystem: typewriter\n```', 'Remove the lines of backticks'],
      ['system: [', 'this is not valid YAML or JSON'],
      ['system: a\nsystem: b', 'test.yaml:2:1: "system" is given twice'],
      ['system: a\n---\nsystem: b', 'as a list, not with ---'],
      ['', 'there is no scenario here'],
      ['{"format":"keyloom","version":1}\n{}', 'this is a recording'],
      ['['.repeat(50_000), 'nested more than 40 levels'],
      ['- '.repeat(50_000), 'nested more than 40 levels'],
      ['&a [*a]', 'nested more than 40 levels'],
      [`a0: &a0 x\n${laughs}`, 'alias'],
    ].map(([source, message]) => ({ source, message })),
  )('is refused with $message', ({ source, message }) => {
    expect(() => runScenarios(source, options)).toThrow(InputError);
    expect(() => runScenarios(source, options)).toThrow(message);
  });

  it('runs or is refused, whatever is done to its text', () => {
    const good = yaml(
      'wait: 5ms',
      'type: "a<BS>"',
      '{call: count, with: {text: 1}}',
      'race: {lanes: [[{send: abandon}]]}',
      'expect: {at: {text: a}, returns: [{typed: 2}]}',
    );
    const pieces = fc.constantFrom(
      '',
      ' ',
      '\n',
      ':',
      '- ',
      '[',
      ']',
      '{',
      '}',
      '"',
      '*a',
      '&a ',
      '!!set ',
      '<<: ',
      '? ',
      '#',
      '~',
      '1',
      '\t',
      'é',
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(good.length), fc.nat(6), pieces), { maxLength: 3 }), (edits) => {
        const text = edits.reduce(
          (old, [at, gone, put]) => old.slice(0, at) + put + old.slice(at + gone),
          good,
        );
        let outcome;
        try {
          outcome = runScenarios(text, options)[0].system;
        } catch (error) {
          outcome = error.name;
        }
        expect(['typewriter', 'InputError']).toContain(outcome);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('a partial load', () => {
  const rangeOf = (entry) => loadFile(entry, () => new Uint8Array()).range;

  it.each([
    'a.mem@8000-FFBF',
    'a.mem@32768-65471',
    'a.mem@0x8000-0xffbf',
    'a.mem@H8000-65471',
    { file: 'a.mem', from: 32768, to: 'hFFBF' },
  ])('reads %j as 8000-FFBF', (entry) => expect(rangeOf(entry)).toEqual({ from: 0x8000, to: 0xffbf }));

  it('takes a number for what it is, even beside a hexadecimal end', () => {
    expect(rangeOf({ file: 'a.mem', from: 256, to: '7FFF' })).toEqual({ from: 256, to: 0x7fff });
  });

  it('reads 0100 and 7E00 in YAML as the addresses that they spell', () => {
    const files = { 'a.ced': 'ORG HFF\nDAB 1,2\nORG H7E00\nDAB 3,4' };
    const peeks = [0xff, 0x7e00].map((address) => `{call: peek, with: {address: ${address}, length: 2}}`);
    const text = `{system: cesar, load: [{file: a.ced, from: 0100, to: 7E00}], steps: [${peeks.join()}]}`;
    expect(runScenario(text, { files }).returns.flatMap(({ bytes }) => bytes)).toEqual([0, 2, 3, 0]);
  });

  it('leaves an @ in a name alone', () => expect(rangeOf('me@home.ced')).toBeUndefined());

  it.each([
    [{ file: 'a.mem', from: 8000, to: 'FFBF' }, /8000 could be decimal or hexadecimal/],
    ['a.mem@9-1', /ends before it starts/],
    ['a.mem@0-70000', /"70000" is not an address/],
  ])('refuses %s', (entry, message) => {
    expect(() => rangeOf(entry)).toThrow(message);
  });
});

it('publishes the current JSON Schema', async () => {
  await expect(`${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    '../../docs/scenario.schema.json',
  );
});

describe('a file that is not UTF-8', () => {
  const file = (name) =>
    Buffer.concat([Buffer.from('system: typewriter\nname: '), ...name, Buffer.from('\n')]);
  const bytes = (text) => Buffer.from(text, 'latin1');

  function warningsOf(source) {
    const warnings = [];
    runScenario(source, { ...options, onWarning: (warning) => warnings.push(warning) });
    return warnings;
  }

  it.each([
    ['UTF-8 with a stray byte', [Buffer.from('não\n'), bytes('# \xff')], 3, 'nÃ£o'],
    ['UTF-8 punctuation with a stray byte', [Buffer.from('1 — 2\n'), bytes('# \xe9')], 3, 'â€”'],
    ['code page 850', [bytes('a n\xc6o b')], 2, 'nÆo'],
    ['Mac Roman', [bytes('n\x8bo')], 2, 'n‹o'],
    ['Windows-1251', [bytes('\xef\xf0\xe8\xe2\xe5\xf2')], 2, 'ïðèâåò'],
    ['GBK', [bytes('\xb2\xe2\xca\xd4')], 2, '²âÊÔ'],
    ['one character of GBK', [bytes('a \xbc\xfc')], 2, '¼ü'],
    ['code page 949', [bytes('\xbd\xc3\xc7\xe8')], 2, '½ÃÇè'],
  ])('gets a warning if it is %s', (_, name, line, garbled) => {
    expect(warningsOf(file(name))).toEqual([
      `test.yaml:${line}: this line is not UTF-8, so the whole file was read as Windows-1252, which gives "${garbled}". Save it as UTF-8`,
    ]);
  });

  it('gets none if it reads well as Windows-1252', () => {
    const text =
      'SAUDA\xc7\xc3O \x93voc\xea\x94, 1\xaa op\xe7\xe3o \x96 d\x92\xe1gua\x85 \xc9 s\xf3 \x93\xe9\x85\x94 \xab\xf3timo\xbb 20\xb0';
    expect(warningsOf(file([bytes(text)]))).toEqual([]);
  });
});
