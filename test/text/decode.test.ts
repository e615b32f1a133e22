import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, windows1252Code } from '../../src/text/decode.ts';

const TEXT = 'nop ; ação “€”\nhlt\n';
const little = (text) => Buffer.from(text, 'utf16le');
const big = (text) => little(text).swap16();

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT), 'utf-8'],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`), 'utf-8'],
    ['UTF-16 LE', little(TEXT), 'utf-16le'],
    ['UTF-16 LE with a mark', little(`\ufeff${TEXT}`), 'utf-16le'],
    ['UTF-16 LE with a one-byte Ctrl-Z', Buffer.concat([little(TEXT), Buffer.of(0x1a)]), 'utf-16le'],
    ['UTF-16 BE', big(TEXT), 'utf-16be'],
    ['UTF-16 BE with a mark', big(`\ufeff${TEXT}`), 'utf-16be'],
    ['Windows-1252', Buffer.from('nop ; a\xe7\xe3o \x93\x80\x94\nhlt\n', 'latin1'), 'windows-1252'],
  ])('reads %s', (_, bytes, encoding) => {
    expect(decodeText(bytes)).toEqual({ text: TEXT, encoding });
  });

  it('turns every kind of line end into a line feed', () => {
    expect(decodeText(Buffer.from('a\r\nb\rc\nd\r\r\ne\r\rf')).text).toBe('a\nb\nc\nd\ne\n\nf');
  });

  it('drops a Ctrl-Z only at the end', () => {
    expect(decodeText(Buffer.from('a\x1ab\r\n\x1a\x1a\r\n')).text).toBe('a\x1ab\n');
  });

  it('gives back the byte of every Windows-1252 character', () => {
    const bytes = Uint8Array.from({ length: 224 }, (_, index) => index + 32);
    expect([...decodeText(bytes).text].map(windows1252Code)).toEqual([...bytes]);
    expect(windows1252Code('→')).toBeUndefined();
  });

  it('decodes any bytes to text without a carriage return', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        expect(decodeText(bytes).text).not.toContain('\r');
      }),
    );
  });
});
