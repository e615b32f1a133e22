/*
 * A peer: the CESAR16i's instruction set as one would first write it in C, with both counters and the
 * byte-wide area, and no devices, interrupts or events.
 * `plain-cesar IMAGE COUNT` runs a 64 KiB image, and prints the registers and the accesses as JSON.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { BYTE_AREA = 0xffc0, REGISTER = 0x10000 };

static uint8_t memory[0x10000];
static uint16_t r[8];
static long long accesses;
static int n, z = 1, v, c;

static uint16_t word(uint16_t address) {
  accesses += 2;
  return memory[address] << 8 | memory[(uint16_t)(address + 1)];
}

static void set_word(uint16_t address, uint16_t value) {
  accesses += 2;
  memory[address] = value >> 8;
  memory[(uint16_t)(address + 1)] = value;
}

static uint8_t fetch(void) {
  accesses++;
  return memory[r[7]++];
}

static int locate(int field) {
  uint16_t *reg = &r[field & 7], address = *reg;
  if (field < 8) return REGISTER | field;
  switch (field >> 3 & 3) {
    case 1: *reg += 2; break;
    case 2: address = *reg -= 2; break;
    case 3: address = word(r[7]); r[7] += 2; address += *reg; break;
  }
  return field >= 40 ? word(address) : address;
}

static uint16_t load(int place) {
  if (place >= REGISTER) return r[place & 7];
  if (place < BYTE_AREA) return word(place);
  accesses++;
  return memory[place];
}

static uint16_t tested(uint16_t value) {
  n = value >> 15;
  z = value == 0;
  return value;
}

static void store(int place, uint16_t value) {
  tested(value);
  if (place >= REGISTER) r[place & 7] = value;
  else if (place < BYTE_AREA) set_word(place, value);
  else accesses++, memory[place] = value;
}

static uint16_t add(int left, int right) {
  int sum = left + right;
  c = sum >> 16;
  v = ((left ^ sum) & (right ^ sum)) >> 15 & 1;
  return sum;
}

static uint16_t subtract(int left, int right) {
  int difference = left - right;
  c = difference < 0;
  v = ((left ^ right) & (left ^ difference)) >> 15 & 1;
  return difference;
}

static uint16_t shifted(uint16_t value, int carry) {
  c = carry;
  v = value >> 15 ^ carry;
  return value;
}

static int holds(int condition) {
  switch (condition) {
    case 0: return 1;
    case 1: return !z;
    case 2: return z;
    case 3: return !n;
    case 4: return n;
    case 5: return !v;
    case 6: return v;
    case 7: return !c;
    case 8: return c;
    case 9: return n == v;
    case 10: return n != v;
    case 11: return n == v && !z;
    case 12: return n != v || z;
    case 13: return !c && !z;
    case 14: return c || z;
    default: return 0;
  }
}

static void one_operand(int operation, int place) {
  uint16_t value = operation == 0 ? 0 : load(place);
  switch (operation) {
    case 0: v = c = 0; break;
    case 1: value = ~value; v = 0; c = 1; break;
    case 2: value = add(value, 1); break;
    case 3: value = subtract(value, 1); break;
    case 4: value = subtract(0, value); break;
    case 5: v = c = 0; tested(value); return;
    case 6: value = shifted(value >> 1 | c << 15, value & 1); break;
    case 7: value = shifted(value << 1 | c, value >> 15); break;
    case 8: value = shifted(value >> 1 | (value & 0x8000), value & 1); break;
    case 9: value = shifted(value << 1, value >> 15); break;
    case 10: value = add(value, c); break;
    case 11: value = subtract(value, c); c = !c; break;
  }
  store(place, value);
}

static void two_operands(int operation, int fields) {
  int from = locate(fields >> 6), to = locate(fields & 63);
  uint16_t source = load(from);
  switch (operation) {
    case 9: v = 0; store(to, source); break;
    case 10: store(to, add(load(to), source)); break;
    case 11: store(to, subtract(load(to), source)); break;
    case 12: tested(subtract(source, load(to))); break;
    case 13: v = 0; store(to, load(to) & source); break;
    case 14: v = 0; store(to, load(to) | source); break;
  }
}

static void run(long long count) {
  while (count-- > 0) {
    int first = fetch(), low = first & 15, second;
    switch (first >> 4) {
      case 0: break;
      case 1:
      case 2:
        if (low & 8) n = first >> 5;
        if (low & 4) z = first >> 5;
        if (low & 2) v = first >> 5;
        if (low & 1) c = first >> 5;
        break;
      case 3: second = fetch(); if (holds(low)) r[7] += (int8_t)second; break;
      case 4: second = fetch(); if (second & 56) r[7] = locate(second & 63); break;
      case 5: second = fetch(); if (--r[low & 7]) r[7] -= (int8_t)second; break;
      case 6:
        second = fetch();
        if (second & 56) {
          int target = locate(second & 63);
          r[6] -= 2;
          set_word(r[6], r[low & 7]);
          r[low & 7] = r[7];
          r[7] = target;
        }
        break;
      case 7: r[7] = r[low & 7]; r[low & 7] = word(r[6]); r[6] += 2; break;
      case 8: one_operand(low, locate(fetch() & 63)); break;
      case 15: return;
      default: two_operands(first >> 4, low << 8 | fetch());
    }
  }
}

int main(int argc, char **argv) {
  FILE *image = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (image == NULL || fread(memory, 1, sizeof memory, image) != sizeof memory) {
    fputs("usage: plain-cesar IMAGE COUNT, with an image of 64 KiB\n", stderr);
    return 2;
  }
  run(atoll(argv[2]));
  printf("{\"registers\":[");
  for (int index = 0; index < 8; index++) printf(index ? ",%d" : "%d", r[index]);
  printf("],\"accesses\":%lld}\n", accesses);
  return 0;
}
