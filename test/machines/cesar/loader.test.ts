import { describe, expect, it } from 'vitest';
import { cpuView } from '../../../machines/cesar/debugger.ts';
import { assemble, boot, InputError, recordScenario, replay, writeImage } from '../../../src/index.ts';

const image = (source) => writeImage(assemble(source.replaceAll('|', '\n')).memory);

const files = {
  'kernel.ced': 'JMP H8000\nORG H200\nDAB 1,0,3',
  'app.ced': 'ORG H8000\nHLT\nDAB 0,7\nORG HFFD7\nDB 0',
  'app.mem': image('ORG H8000 | HLT | DAB 0,7'),
  'stubbed.mem': image('JMP H8000 | ORG H8000 | stub: BR stub'),
  'both.mem': image('JMP H300 | ORG H300 | DB 9 | ORG H8000 | HLT | DAB 0,7 | ORG HFFDC | DB 65'),
  'old-kernel.mem': image('JMP H100 | ORG H100 | HLT | ORG H8006 | DB 5'),
  'old-app.mem': image('ORG H100 | INC R0'),
  'high-kernel.ced': 'JMP boot\nORG H100\nHLT\nORG H8100\nboot: JMP H100',
  'low-app.ced': 'ORG H100\nINC R0\nORG H8000\nDW 0',
  'nop-app.mem': image('ORG H100 | NOP | INC R0'),
  'late-app.mem': image('ORG H8000 | NOP | NOP | INC R0'),
  'vectors.mem': image('ORG H8000 | DW H8002 | CLR R0 | JMP H100'),
  'table.mem': image('ORG H8000 | DAW reset,reset,reset,reset | reset: BR reset'),
  'clearing-app.ced': `ORG H8000\nCLR count\n${'MOV #1,R1\n'.repeat(16)}HLT\ncount: DW 0`,
  'booting-app.mem': image('JMP (H8000(R0)) | ORG H100 | INC R0 | ORG H8000 | DW H8002 | JMP H100'),
  'zero.ced': 'ORG H200\nDB 0',
  'data.ced': 'ORG H201\nDB 2',
  'bad.ced': 'MOV R9,nowhere\nNOP\nFOO',
  'slip.ced': "MOV ' ',R0",
  'IMAGE.CED': image('HLT'),
  'SHORT.MEM': image('HLT').subarray(0, -1),
  'text.MEM': 'HLT',
  'course/kernels/mine.txt': 'start: HLT',
};

function load(names, fields) {
  const warnings = [];
  const simulation = boot(
    { system: 'cesar', load: names, ...fields },
    { files, onWarning: (text) => warnings.push(text) },
  );
  const { memory } = cpuView(simulation.world);
  return { warnings, setup: simulation.setup, at: (address, length = 1) => memory.bytes(address, length) };
}

describe('loading', () => {
  it.each([
    ['kernel.ced', 'app.mem'],
    ['app.ced', 'kernel.ced'],
    ['kernel.ced', 'app.ced', 'app.mem'],
  ])('puts %s and %s together without a word', (...names) => {
    const { at, warnings } = load(names);
    expect([at(0x200, 3), at(0x8000, 3), warnings]).toEqual([[1, 0, 3], [0xf0, 0, 7], []]);
  });

  it("does not take a template's empty device register for a clash", () => {
    expect(load(['builtin:kernel', 'app.ced']).at(0xffd7)).toEqual([10]);
  });

  it('takes only the application from a file that carries a kernel of its own', () => {
    const { at, warnings } = load(['kernel.ced', 'both.mem']);
    expect([at(2), at(0x300), at(0x8000), at(0xffdc)]).toEqual([[0x80], [0], [0xf0], [0]]);
    expect(warnings).toEqual([expect.stringMatching(/both.mem clashes with kernel.ced.*8000-FFBF/)]);
  });

  it("then replaces a kernel's stub whole, and says so", () => {
    const { at, warnings } = load(['stubbed.mem', 'both.mem']);
    expect(at(0x8000, 3)).toEqual([0xf0, 0, 7]);
    expect(warnings[0]).toContain('in place of what stubbed.mem has');
  });

  it.each([
    [['stubbed.mem', 'app.mem'], 'app.mem@0x8000-0xFFBF'],
    [['app.mem', 'stubbed.mem'], 'stubbed.mem@0x0000-0x7FFF'],
    [['old-kernel.mem', 'old-app.mem'], 'old-app.mem@0x0100-0x7FFF'],
    [['high-kernel.ced', 'low-app.ced'], 'low-app.ced@0x0100-0x7FFF'],
    [['high-kernel.ced', 'nop-app.mem'], 'nop-app.mem@0x0100-0x7FFF'],
    [['stubbed.mem', 'late-app.mem'], 'late-app.mem@0x8000-0xFFBF'],
    [['vectors.mem', 'booting-app.mem'], 'booting-app.mem@0x0000-0x7FFF'],
    [['booting-app.mem', 'vectors.mem'], 'vectors.mem@0x8000-0xFFBF'],
    [['kernel.ced', 'zero.ced'], 'zero.ced@0x0200-0x0200'],
    [['kernel.ced', 'data.ced'], 'data.ced@0x0201-0x0201'],
  ])('refuses %j, and offers a range that works', (names, range) => {
    expect(() => load(names)).toThrow(InputError);
    expect(() => load(names)).toThrow(`--load ${range}`);
    expect(() => load([names[0], range])).not.toThrow();
  });

  it('asks for the other order where a kernel lies on both sides of its application', () => {
    expect(() => load(['low-app.ced', 'high-kernel.ced'])).toThrow(
      '--load high-kernel.ced --load low-app.ced@0x0100-0x7FFF',
    );
  });

  it('copies every byte of a range, zeros too', () => {
    expect(load(['kernel.ced', { file: 'data.ced', from: 0x200, to: 0x201 }]).at(0x200, 3)).toEqual([
      0, 2, 3,
    ]);
  });

  it('knows an image by its content, and a .mem in any case as meant for one', () => {
    expect(load(['IMAGE.CED']).at(0)).toEqual([0xf0]);
    expect(load(['SHORT.MEM']).warnings).toEqual([expect.stringContaining('one byte short')]);
    expect(() => load(['text.MEM'])).toThrow('text.MEM: not a CESAR image');
  });

  it("passes on all of the assembler's errors, and its warnings", () => {
    expect(() => load(['bad.ced'])).toThrow(/bad.ced:1:.*bad.ced:3:/s);
    expect(load(['slip.ced']).warnings).toEqual([expect.stringMatching(/^slip.ced:1:5: warning/)]);
  });

  it.each([
    [['app.mem'], {}, 'load a kernel before it'],
    [['vectors.mem'], {}, 'an application that brings 0000-00FF'],
    [['table.mem'], {}, 'an application that brings 0000-00FF'],
    [['clearing-app.ced'], {}, 'load a kernel before it'],
    [['builtin:kernel'], {}, 'load an application after it'],
    [['kernel.ced', 'app.mem', 'app.mem@1000-2000'], {}, 'app.mem has no bytes in 03E8-07D0'],
    [['stubbed.mem'], { program: 'none' }, 'the idle host takes 8000-8FFF'],
  ])('warns about %j', (names, fields, words) => {
    expect(load(names, fields).warnings).toEqual([expect.stringContaining(words)]);
  });

  it('suggests the built-in program that was meant', () => {
    expect(() => load(['builtin:kernal'])).toThrow('builtin:kernel');
  });
});

describe('a recording', () => {
  const record = () =>
    recordScenario(
      { system: 'cesar', load: ['course/kernels/mine.txt'], steps: [{ wait: '1ms' }] },
      { files },
    );

  it('holds the bytes and the source, but not its folder', () => {
    const { result, recording } = record();
    expect(replay(recording)).toEqual(result);
    expect(JSON.parse(recording.split('\n')[0]).setup).toMatchObject({
      memory: [{ address: 0, base64: '8A==' }],
      sources: [{ file: 'mine.txt', text: 'start: HLT', code: [[0, 1, 1]], labels: [['start', 0]] }],
    });
    expect(recording).not.toContain('course');
  });

  it.each([
    ['"address":0,"base64":"8A=="', '"address":65535,"base64":"8PA="'],
    ['"8A=="', '"!"'],
    ['"instructionsPerMs":100', '"instructionsPerMs":0'],
  ])('is refused if %s becomes %s', (good, bad) => {
    expect(() => replay(record().recording.replace(good, bad))).toThrow(InputError);
  });
});
