/**
 * The baseline: a whole CESAR16i instruction set, with both counters and the byte-wide area, in one switch
 * on typed arrays. It has no devices, interrupts, dirty map or events.
 */
const memory = new Uint8Array(0x10000);
const r = new Uint16Array(8);
const accesses = new Int32Array(1);
const REGISTER = 0x10000;

function word(address) {
  accesses[0] += 2;
  return (memory[address] << 8) | memory[(address + 1) & 0xffff];
}

function setWord(address, value) {
  accesses[0] += 2;
  memory[address] = value >> 8;
  memory[(address + 1) & 0xffff] = value;
}

function locate(field) {
  const n = field & 7;
  if (field < 8) return REGISTER | n;
  let address = r[n];
  const mode = (field >> 3) & 3;
  if (mode === 1) r[n] += 2;
  else if (mode === 2) address = r[n] = (address - 2) & 0xffff;
  else if (mode === 3) {
    const index = word(r[7]);
    r[7] += 2;
    address = (r[n] + index) & 0xffff;
  }
  return field >= 40 ? word(address) : address;
}

function read(place) {
  if (place >= REGISTER) return r[place & 7];
  if (place < 0xffc0) return word(place);
  accesses[0]++;
  return memory[place];
}

function write(place, value) {
  if (place >= REGISTER) r[place & 7] = value;
  else if (place < 0xffc0) setWord(place, value);
  else {
    accesses[0]++;
    memory[place] = value;
  }
}

export function runBare(image, instructions) {
  memory.set(image);
  r.fill(0);
  accesses[0] = 0;
  let [n, z, v, c] = [0, 1, 0, 0];
  for (let left = instructions; left > 0; left--) {
    const first = memory[r[7]++];
    const group = first >> 4;
    const low = first & 15;
    const isLong = group > 2 && group !== 7 && group !== 15;
    const second = isLong ? memory[r[7]++] : 0;
    accesses[0] += isLong ? 2 : 1;
    let result;
    switch (group) {
      case 0:
        continue;
      case 1:
      case 2:
        if (low & 8) n = group - 1;
        if (low & 4) z = group - 1;
        if (low & 2) v = group - 1;
        if (low & 1) c = group - 1;
        continue;
      case 3: {
        let holds = 0;
        if (low > 12) holds = low === 15 ? 1 : c | z;
        else if (low > 8) holds = low > 10 ? (n ^ v) | z : n ^ v;
        else if (low > 0) holds = low < 3 ? z : low < 5 ? n : low < 7 ? v : c;
        if (low === 0 || holds !== (low & 1)) r[7] += (second << 24) >> 24;
        continue;
      }
      case 4:
        if (second & 56) r[7] = locate(second & 63);
        continue;
      case 5:
        r[low & 7]--;
        if (r[low & 7] !== 0) r[7] -= (second << 24) >> 24;
        continue;
      case 6:
        if (second & 56) {
          const target = locate(second & 63);
          r[6] -= 2;
          setWord(r[6], r[low & 7]);
          r[low & 7] = r[7];
          r[7] = target;
        }
        continue;
      case 7:
        r[7] = r[low & 7];
        r[low & 7] = word(r[6]);
        r[6] += 2;
        continue;
      case 8: {
        const place = locate(second & 63);
        const old = low === 0 ? 0 : read(place);
        if (low >= 6 && low <= 9) {
          const isLeft = low & 1;
          const entering = low < 8 ? c : isLeft ? 0 : old >> 15;
          result = isLeft ? ((old << 1) | entering) & 0xffff : (old >> 1) | (entering << 15);
          c = isLeft ? old >> 15 : old & 1;
          v = (result >> 15) ^ c;
        } else if (low === 2 || low === 10) {
          const sum = old + (low === 2 ? 1 : c);
          result = sum & 0xffff;
          c = sum >> 16;
          v = (~old & result) >> 15;
        } else if (low === 3 || low === 11) {
          const difference = old - (low === 3 ? 1 : c);
          result = difference & 0xffff;
          c = (difference >>> 31) ^ (low >> 3);
          v = (old & ~result) >> 15;
        } else if (low === 4) {
          result = -old & 0xffff;
          c = old === 0 ? 0 : 1;
          v = (old & result) >> 15;
        } else {
          result = low === 1 ? old ^ 0xffff : old;
          if (low < 12) {
            c = low === 1 ? 1 : 0;
            v = 0;
          }
        }
        if (low !== 5) write(place, result);
        break;
      }
      case 15:
        return { registers: [...r], accesses: accesses[0] };
      default: {
        const from = locate((low << 2) | (second >> 6));
        const to = locate(second & 63);
        const source = read(from);
        const target = group === 9 ? 0 : read(to);
        if (group === 10) {
          result = (target + source) & 0xffff;
          c = (target + source) >> 16;
          v = ((target ^ result) & (source ^ result)) >> 15;
        } else if (group === 11 || group === 12) {
          const minuend = group === 11 ? target : source;
          const subtrahend = group === 11 ? source : target;
          result = (minuend - subtrahend) & 0xffff;
          c = minuend < subtrahend ? 1 : 0;
          v = ((minuend ^ subtrahend) & (minuend ^ result)) >> 15;
        } else {
          result = group === 13 ? target & source : target | source;
          v = 0;
        }
        if (group !== 12) write(to, result);
      }
    }
    n = result >> 15;
    z = result === 0 ? 1 : 0;
  }
  return { registers: [...r], accesses: accesses[0] };
}
