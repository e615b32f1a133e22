/**
 * The interpreter's fast path. It runs the instructions of which no trap and no device need be told, and stops
 * before any other. Its loop is one long function that calls only what the compiler inlines, because only then
 * do the program counter and the flags stay in the host's registers. `| 0` spares a check for overflow.
 */
import { altered, combined, flagsIn, IS_TAKEN, statusWith } from './alu.ts';
import {
  ACCESSES,
  AT,
  bytes,
  cells,
  CROSSING_MARKS,
  dirty,
  FIRST_NARROW,
  FLAGS,
  marks,
  PC,
  PUSH_MARKS,
  SP,
  WATCHED_REGISTERS,
  wordAt,
  words,
  WRITE_MASK,
  CROSSING,
} from './bus.ts';
import * as Form from './forms.ts';
import { PAGE_BITS } from './memory.ts';
import { JSR, MOV, SCC } from './opcodes.ts';
import { sourceOf, targetOf } from './operands.ts';
import { INTS, IVET, TECDT } from './ports.ts';

/** By an instruction's first two bytes, so code that changes needs no care. 0 is one that has not been met yet. */
const forms = new Int32Array(0x10000);

const crossingMarks = marks.subarray(CROSSING_MARKS);

/** The longest instruction that starts here ends below the devices. */
const LAST_START = IVET - 6;

/**
 * If V8 optimises `runForms` while its loop is running, it also makes slower code for that loop, and can be left with
 * only that. So calls are short, and shortest while it is warming up.
 */
const SLICE = { first: 4, longest: 256, instructionsToGrow: 1 << 17 };
let instructionsRun = 0;

/** What a form's count loses for an operand that is a byte. */
const ONE_ACCESS = 1 << Form.ACCESSES_SHIFT;

/** How many operands had been found, of an instruction that then turned out to need the interpreter. */
let found = 0;

function runForms(limit: number, bells: readonly number[]): number {
  const crossing = cells[CROSSING]!;
  // An instruction that names a watched register then has none of the shapes below.
  const shapeMask = 0xf | (cells[WATCHED_REGISTERS]! << Form.NAMED_SHIFT);
  const hasBells = bells.length > 0;
  let pc = cells[PC]!;
  let at = cells[AT]!;
  let status = statusWith(cells[FLAGS]!);
  let accesses = 0;
  let left = limit | 0;

  running: while (left > 0 && pc <= LAST_START && crossingMarks[pc] === crossing) {
    const word = (bytes[pc]! << 8) | bytes[(pc + 1) | 0]!;
    let form = forms[word]!;
    let next = (pc + 2) | 0;

    instruction: {
      let source = 0;
      fetch: {
        let from: number;
        switch (form & shapeMask) {
          case Form.IN_REGISTER:
            source = cells[(word >> 6) & 7]!;
            break fetch;
          case Form.IMMEDIATE:
            source = words.getUint16(next);
            next = (next + 2) | 0;
            break fetch;
          case Form.ABSOLUTE:
            from = words.getUint16(next);
            next = (next + 2) | 0;
            break;
          case Form.POINTED_AT:
            from = cells[(word >> 6) & 7]!;
            break;
          case Form.POST_INCREMENT:
            from = cells[(word >> 6) & 7]!;
            cells[(word >> 6) & 7] = (from + 2) & 0xffff;
            break;
          case Form.PRE_DECREMENT:
            from = cells[(word >> 6) & 7] = (cells[(word >> 6) & 7]! - 2) & 0xffff;
            break;
          case Form.INDEXED:
            from = (cells[(word >> 6) & 7]! + words.getUint16(next)) & 0xffff;
            next = (next + 2) | 0;
            break;
          case Form.NO_SOURCE:
            break fetch;
          case Form.BRANCHES:
            if (IS_TAKEN[((word >> 4) & 0xf0) | flagsIn(status)] !== 0)
              next = (next + ((word << 24) >> 24)) & 0xffff;
            break instruction;
          case Form.COUNTS_DOWN: {
            const count = (cells[(word >> 8) & 7] = (cells[(word >> 8) & 7]! - 1) & 0xffff);
            if (count !== 0) next = (next - ((word << 24) >> 24)) & 0xffff;
            break instruction;
          }
          case Form.RETURNS: {
            const link = (word >> 8) & 7;
            const top = cells[SP]!;
            if (top >= IVET) break running;
            next = words.getUint16(top);
            cells[SP] = top + 2;
            if (link === PC) break instruction;
            const saved = next;
            next = cells[link]!;
            cells[link] = saved;
            break instruction;
          }
          case Form.CHANGES_FLAGS: {
            const flags = flagsIn(status);
            status = statusWith(word >> 12 === SCC ? flags | ((word >> 8) & 0xf) : flags & ~(word >> 8));
            next = (pc + 1) | 0;
            break instruction;
          }
          case Form.IDLES:
            if (hasBells) break running;
            next = (pc + 1) | 0;
            break instruction;
          default:
            break running;
        }
        if ((form & Form.SOURCE_IS_INDIRECT) !== 0) {
          if (from >= IVET) {
            found = 1;
            break running;
          }
          from = words.getUint16(from);
        }
        if (from < IVET) {
          source = words.getUint16(from);
        } else if (from >= cells[FIRST_NARROW]! && from !== TECDT) {
          source = bytes[from]!;
          form -= ONE_ACCESS;
        } else {
          found = 1;
          break running;
        }
      }

      const register = word & 7;
      let to = 0;
      let target: number;
      if ((form & Form.TARGET_IN_MEMORY) === 0) {
        target = cells[register]!;
      } else {
        switch ((form >> Form.TARGET_SHIFT) & 7) {
          case Form.IMMEDIATE:
            to = next;
            next = (next + 2) | 0;
            break;
          case Form.ABSOLUTE:
            to = words.getUint16(next);
            next = (next + 2) | 0;
            break;
          case Form.POST_INCREMENT:
            to = cells[register]!;
            cells[register] = (to + 2) & 0xffff;
            break;
          case Form.PRE_DECREMENT:
            to = cells[register] = (cells[register]! - 2) & 0xffff;
            break;
          case Form.INDEXED:
            to = (cells[register]! + words.getUint16(next)) & 0xffff;
            next = (next + 2) | 0;
            break;
          default:
            to = cells[register]!;
        }
        if ((form & (Form.TARGET_IS_INDIRECT | Form.JUMPS)) !== 0) {
          if ((form & Form.TARGET_IS_INDIRECT) !== 0) {
            if (to >= IVET) {
              found = 2;
              break running;
            }
            to = words.getUint16(to);
          }
          if ((form & Form.JUMPS) !== 0) {
            if (word >> 12 === JSR) {
              const link = (word >> 8) & 7;
              const top = (cells[SP]! - 2) & 0xffff;
              if (top >= IVET || marks[PUSH_MARKS + top] !== 0) {
                found = 2;
                break running;
              }
              words.setUint16(top, link === PC ? next : cells[link]!);
              dirty[top >> PAGE_BITS] = dirty[(top + 1) >> PAGE_BITS] = 1;
              cells[SP] = top;
              cells[link] = next;
            }
            next = to;
            break instruction;
          }
        }

        if (to < IVET) {
          target = words.getUint16(to);
        } else if (to >= cells[FIRST_NARROW]! && to !== TECDT) {
          target = bytes[to]!;
          form -= (form & Form.USES_TARGET_TWICE) === 0 ? ONE_ACCESS : 2 * ONE_ACCESS;
        } else {
          found = 2;
          break running;
        }
      }

      const result =
        word >= MOV << 12
          ? combined(word >> 12, source, target, status)
          : altered((word >> 8) & 0xf, target, status);
      if ((form & Form.WRITES_REGISTER) !== 0) {
        cells[register] = result & 0xffff;
      } else if ((form & Form.WRITES_MEMORY) !== 0) {
        if ((marks[to]! & cells[WRITE_MASK]!) !== 0 || (to === cells[SP] && marks[PUSH_MARKS + to] !== 0)) {
          found = 2;
          break running;
        }
        if (to < IVET) {
          words.setUint16(to, result);
          dirty[(to + 1) >> PAGE_BITS] = 1;
        } else if (to < INTS || (to > INTS && target === (result & 0xff))) {
          bytes[to] = result;
        } else {
          found = 2;
          break running;
        }
        dirty[to >> PAGE_BITS] = 1;
      }
      status = result;
    }
    at = pc;
    pc = next;
    accesses = (accesses + (form >> Form.ACCESSES_SHIFT)) | 0;
    left = (left - 1) | 0;
  }

  cells[PC] = pc;
  cells[AT] = at;
  cells[FLAGS] = flagsIn(status);
  cells[ACCESSES]! += accesses;
  return limit - left;
}

/** Takes back what finding an operand did to its register. */
function unfind(field: number | undefined): void {
  if (field !== undefined) cells[field & 7] = (cells[field & 7]! - Form.strideOf(field)) & 0xffff;
}

/** Runs up to `limit` instructions, and says how many it ran. */
export function sprint(limit: number, bells: readonly number[]): number {
  for (let done = 0; ; ) {
    found = 0;
    const slice = Math.min(
      SLICE.first + Math.floor(instructionsRun / SLICE.instructionsToGrow),
      SLICE.longest,
    );
    const count = runForms(Math.min(limit - done, slice), bells);
    if (slice < SLICE.longest) instructionsRun += count;
    done += count;
    if (count === slice && done < limit) continue;
    const word = wordAt(cells[PC]!);
    if (found > 0) unfind(sourceOf(word >> 8, word & 0xff));
    if (found > 1) unfind(targetOf(word >> 8, word & 0xff));
    if (done === limit || forms[word] !== 0) return done;
    forms[word] = Form.formOf(word);
  }
}
