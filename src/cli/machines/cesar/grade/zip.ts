/** Reads a zip in memory. Only the files that are asked for are unpacked, and only up to a limit. */
import { buffer } from 'node:stream/consumers';
import zlib from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError, messageOf } from '../../../../engine/errors.ts';
import { MEGABYTE } from '../../../read-file.ts';
import { say } from './phrases.ts';

const MAX_UNPACKED_MEGABYTES = 256;
const MAX_ENTRIES = 20_000;

/** A file or a folder, on disk or in a zip. */
export interface Item {
  /** From the top of what is being searched. */
  readonly path: readonly string[];
  /** Undefined for a folder. Throws an `InputError`. */
  readonly read?: (maxMegabytes: number) => Promise<Uint8Array>;
}

/** What is left to unpack from one zip, with the zips inside it. */
export class Allowance {
  readonly #file: string;
  #bytes = MAX_UNPACKED_MEGABYTES * MEGABYTE;

  constructor(file: string) {
    this.#file = file;
  }

  spend(bytes: number): void {
    this.#bytes -= bytes;
    this.check();
  }

  check(): void {
    if (this.#bytes < 0)
      throw new InputError(say.unpacksTooLarge({ file: this.#file, megabytes: MAX_UNPACKED_MEGABYTES }));
  }
}

/** Codes 80-FF of code page 850, in which a Brazilian Windows writes the names in a zip. */
const CODE_PAGE_850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

function nameOf(raw: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(raw);
  } catch {
    return Array.from(raw, (byte) =>
      byte < 0x80 ? String.fromCharCode(byte) : CODE_PAGE_850[byte - 0x80],
    ).join('');
  }
}

async function reading<Value>(file: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(say.notAZip({ file, cause: messageOf(error) }));
  }
}

/** The stream fails if an entry turns out larger than it says, so the size that it says can be trusted. */
async function unpack(zip: ZipFile, entry: Entry, file: string): Promise<Uint8Array> {
  if (entry.isEncrypted()) throw new InputError(say.encrypted({ file }));
  const bytes = await buffer(await zip.openReadStreamPromise(entry));
  // Node has it from 20.15 on.
  if ((zlib.crc32?.(bytes) ?? entry.crc32) !== entry.crc32) throw new InputError(say.damaged({ file }));
  return new Uint8Array(bytes);
}

export function itemsInZip(bytes: Uint8Array, file: string, allowance: Allowance): Promise<Item[]> {
  return reading(file, async () => {
    const options = { lazyEntries: true, decodeStrings: false };
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const zip = await yauzl.fromBufferPromise(data, options);
    if (zip.entryCount > MAX_ENTRIES) throw new InputError(say.tooManyFiles({ file, limit: MAX_ENTRIES }));
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    return entries.map((entry): Item => {
      const name = nameOf(entry.fileNameRaw).replaceAll('\\', '/');
      const path = name.split('/').filter((part) => !/^\.{0,2}$/.test(part));
      const read = async (megabytes: number): Promise<Uint8Array> => {
        const inner = path.at(-1) ?? name;
        if (entry.uncompressedSize > megabytes * MEGABYTE)
          throw new InputError(say.tooLarge({ file: inner, megabytes }));
        allowance.spend(entry.uncompressedSize);
        return reading(file, () => unpack(zip, entry, inner));
      };
      return name.endsWith('/') ? { path } : { path, read };
    });
  });
}
