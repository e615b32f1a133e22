import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { assemble, writeImage } from '../../src/index.ts';
import { folderWith, keyloom } from '../support/cli.ts';

const SOURCE = "start: MOV #'A',HFFDC\nHLT\n";
const IMAGE = Buffer.from(writeImage(assemble(SOURCE).memory));
const read = (folder, name) => readFileSync(join(folder, name));

describe('keyloom asm', () => {
  it('writes the image and the map beside the source, whatever its name', () => {
    const folder = folderWith({ 'área 1/Meu Kernel.CED': SOURCE });
    expect(keyloom(['asm', join('área 1', 'Meu Kernel.CED')], folder)).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(read(folder, 'área 1/Meu Kernel.mem').equals(IMAGE)).toBe(true);
    expect(read(folder, 'área 1/Meu Kernel.map').toString()).toMatch(/^START +0 +0$/m);
  });

  it('writes the map beside the image named by -o, and a source map on request', () => {
    const folder = folderWith({ 'a.ced': SOURCE });
    expect(keyloom(['asm', 'a.ced', '-o', 'b.mem', '--source-map', 'b.json'], folder).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['a.ced', 'b.json', 'b.map', 'b.mem']);
    expect(JSON.parse(read(folder, 'b.json'))).toEqual({
      source: 'a.ced',
      symbols: [{ name: 'start', value: 0, kind: 'label', line: 1 }],
      lines: [
        { address: 0, length: 6, line: 1, kind: 'code' },
        { address: 6, length: 1, line: 2, kind: 'code' },
      ],
    });
  });

  it('prints warnings to standard error and still succeeds', () => {
    const { status, stderr } = keyloom(['asm', 'a.ced'], folderWith({ 'a.ced': 'JMP R1' }));
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^a\.ced:1:5: warning: /)]);
  });

  it('warns that an empty source gives a blank image', () => {
    const { status, stderr } = keyloom(['asm', 'a.ced'], folderWith({ 'a.ced': '' }));
    expect([status, stderr]).toEqual([0, expect.stringContaining('the image is blank')]);
  });

  it('reports every error with status 2, and leaves earlier outputs whole', () => {
    const folder = folderWith({ 'a.ced': 'MOVE R1,R2\nBR nowhere', 'a.mem': 'old', 'a.map': 'old' });
    const { status, stdout, stderr } = keyloom(['asm', 'a.ced'], folder);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/a\.ced:1:1: error.*a\.ced:2:4: error.*2 errors/s);
    expect(['a.mem', 'a.map'].map((name) => read(folder, name).toString())).toEqual(['old', 'old']);
  });

  it('keeps the old image when the map cannot be written', () => {
    const folder = folderWith({ 'a.ced': SOURCE, 'a.mem': 'old' });
    mkdirSync(join(folder, 'a.map'));
    expect(keyloom(['asm', 'a.ced'], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.map'),
    });
    expect(read(folder, 'a.mem').toString()).toBe('old');
  });

  it.each([
    ['a.ced', '-o', './a.ced'],
    ['a.ced', '-o', 'b.ced'],
    ['a.ced', '--source-map', 'a.ced'],
    ['a.ced', '-o', 'c.map'],
    ['d.map'],
  ])('refuses to write over a source or its own output: %s %s %s', (...args) => {
    const sources = { 'a.ced': SOURCE, 'b.ced': SOURCE, 'd.map': SOURCE };
    const folder = folderWith(sources);
    expect(keyloom(['asm', ...args], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write'),
    });
    expect(
      Object.fromEntries(readdirSync(folder).map((name) => [name, read(folder, name).toString()])),
    ).toEqual(sources);
  });

  it.skipIf(process.platform === 'win32')('writes no map beside a device', () => {
    const folder = folderWith({ 'a.ced': SOURCE });
    symlinkSync(devNull, join(folder, 'nothing'));
    expect(keyloom(['asm', 'a.ced', '-o', 'nothing'], folder).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['a.ced', 'nothing']);
  });

  it('says so when given an image', () => {
    const { status, stderr } = keyloom(['asm', 'a.mem'], folderWith({ 'a.mem': IMAGE }));
    expect([status, stderr]).toEqual([2, expect.stringContaining('a memory image, not a source')]);
  });
});

describe('keyloom disasm', () => {
  it('prints a listing that assembles back to the image', () => {
    const { status, stdout } = keyloom(['disasm', 'a.mem'], folderWith({ 'a.mem': IMAGE }));
    expect([status, IMAGE.equals(writeImage(assemble(stdout).memory))]).toEqual([0, true]);
  });

  it('replaces an earlier listing, but not a source', () => {
    const folder = folderWith({ 'a.mem': IMAGE, 'a.ced': SOURCE });
    const statuses = ['b.ced', 'b.ced', 'a.ced'].map(
      (name) => keyloom(['disasm', 'a.mem', '-o', name], folder).status,
    );
    expect([statuses, read(folder, 'a.ced').toString()]).toEqual([[0, 0, 2], SOURCE]);
    expect(read(folder, 'b.ced').toString()).toContain('HLT');
  });

  it('warns of a short image, and refuses one for another machine', () => {
    const folder = folderWith({ 'old.mem': IMAGE.subarray(0, -1), 'n.mem': '\x03NDR' });
    expect(keyloom(['disasm', 'old.mem'], folder)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('one byte short'),
    });
    expect(keyloom(['disasm', 'n.mem'], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Neander'),
    });
  });
});
