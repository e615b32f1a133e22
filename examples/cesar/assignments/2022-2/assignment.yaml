# yaml-language-server: $schema=../../../../docs/assignment.schema.json
#
# The kernel of 2022/2: text in cells 0-29, a volume in cells 31-35, and a timer with a callback.
# The statement does not say whether the volume has leading zeros, or whether a key that would
# take it out of range stops at the limit or does nothing. Either is accepted.

assignment: The kernel of 2022/2
system: cesar
program: none
load: [solution.ced]
options:
  layout:
    kernel: { from: 0x0000, to: 0x7fff }
    application: 0x8000
    stack: { from: 0x0000, to: 0x7fff }
  calling: { table: 0x0100, offsetIn: r0 }
  functions:
    kbhit: { number: 0 }
    getchar: { number: 1 }
    putchar: { number: 2, in: { char: r5 } }
    putmsg: { number: 3, in: { text: { register: r5, as: text } } }
    timer: { number: 4, in: { ms: r5, callback: { register: r4, default: host.callback } } }
    volume: { number: 5 }

start:
  - wait: 403ms

groups:
  { reset: 5, kbhit: 10, getchar: 10, putchar: 20, putmsg: 10, timer: 15, volume: 15, rules: 10, races: 5 }

requirements:
  - name: "reset: blanks the text and shows a volume of 0"
    steps:
      - { call: poke, with: { address: VISOR, bytes: "##############################" } }
      - call: reset
      - wait: 403ms
      - expect: { matches: "^ {31}[ 0]{4}0$" }

  - name: "kbhit: returns non-zero when no key is waiting"
    steps:
      - call: kbhit
      - expect: { returned: { r0: { $not: 0 } } }

  - name: "kbhit: returns 0 when a key is waiting, and leaves it"
    steps:
      - type: a
      - call: kbhit
      - expect: { returned: { r0: 0 } }
      - call: kbhit
      - expect: { returned: { r0: 0 } }

  - name: "getchar: waits for a key, and does not show it"
    steps:
      - call: getchar
      - expect: { returns: [] }
      - type: Z
      - expect: { returned: { r0: 0x5a }, absent: Z }

  - name: "getchar: returns each key once"
    steps:
      - type: a
      - call: getchar
      - expect: { returned: { r0: 0x61 } }
      - call: getchar
      - type: b
      - expect: { returned: { r0: 0x62 } }

  - name: "putchar: writes at the cursor and advances it"
    steps:
      - { call: putchar, with: { char: A } }
      - { call: putchar, with: { char: " " } }
      - { call: putchar, with: { char: z } }
      - expect: { matches: "^A z {28}" }

  - name: "putchar: BS moves the cursor back, but not from cell 0"
    steps:
      - { call: putchar, with: { char: "\b" } }
      - { call: putchar, with: { char: a } }
      - { call: putchar, with: { char: b } }
      - { call: putchar, with: { char: "\b" } }
      - { call: putchar, with: { char: X } }
      - expect: { matches: "^aX {29}" }

  - name: "putchar: CR moves the cursor to cell 0"
    steps:
      - { call: putchar, with: { char: a } }
      - { call: putchar, with: { char: b } }
      - { call: putchar, with: { char: "\r" } }
      - { call: putchar, with: { char: X } }
      - expect: { matches: "^Xb {29}" }

  - name: "putchar: LF blanks only the text, and leaves the cursor"
    steps:
      - { call: putchar, with: { char: a } }
      - { call: putchar, with: { char: b } }
      - { call: putchar, with: { char: "\n" } }
      - { call: putchar, with: { char: X } }
      - expect: { matches: "^  X {28}[ 0]{4}0$" }

  - name: "putchar: ignores other controls, and codes above 7A"
    steps:
      - { call: putchar, with: { char: a } }
      - { call: putchar, with: { char: 0x1f } }
      - { call: putchar, with: { char: "{" } }
      - { call: putchar, with: { char: b } }
      - expect: { matches: "^ab {29}" }

  - name: "putmsg: writes at the cursor and advances it"
    steps:
      - { call: putmsg, with: { text: "Az 09" } }
      - { call: putmsg, with: { text: "" } }
      - { call: putmsg, with: { text: "!" } }
      - expect: { matches: "^Az 09! {25}" }

  - name: "putmsg: obeys BS and CR, and skips what is not valid"
    steps:
      - { call: putmsg, with: { text: "ab\x01c{d\bX\rY" } }
      - expect: { matches: "^YbcX {27}" }

  - name: "putmsg: drops what does not fit in 30 cells"
    steps:
      - { call: putmsg, with: { text: "abcdefghijklmnopqrstuvwxyzABCDEFGH" } }
      - expect: { matches: "^abcdefghijklmnopqrstuvwxyzABCD [ 0]{4}0$" }

  - name: "timer: calls back after the time given, and only once"
    points: 2
    steps:
      - { call: timer, with: { ms: 1000 } }
      - { expect: { callbacks: 0 }, throughout: 950ms }
      - { expect: { callbacks: 1 }, within: 100ms }
      - { expect: { callbacks: 1 }, throughout: 1200ms }

  - name: "timer: can be set again once it has run out"
    steps:
      - { call: timer, with: { ms: 100 } }
      - wait: 300ms
      - { call: timer, with: { ms: 200 } }
      - { expect: { callbacks: 1 }, throughout: 150ms }
      - { expect: { callbacks: 2 }, within: 100ms }

  - name: "timer: takes its time as unsigned"
    hint: BLT, BLE, BGT, BGE and BMI take 40000 for a negative number.
    steps:
      - { call: timer, with: { ms: 40000 } }
      - { expect: { callbacks: 0 }, throughout: 500ms }

  - name: "volume: starts at 0, and follows the six keys"
    points: 2
    steps:
      - call: volume
      - expect: { returned: { r0: 0 } }
      - type: ">>...++++"
      - call: volume
      - expect: { returned: { r0: 234 } }
      - type: "<lt>,-"
      - call: volume
      - expect: { returned: { r0: 123 } }

  - name: "volume: is shown at the right"
    points: 2
    steps:
      - type: ">+"
      - { expect: { matches: "^ {31}[ 0]{2}101$" }, within: 300ms }
      - type: "<lt>"
      - { expect: { matches: "^ {31}[ 0]{4}1$" }, within: 300ms }

  - name: "volume: never goes below 0"
    steps:
      - type: "-,<lt>"
      - call: volume
      - expect: { returned: { r0: 0 } }

  - name: "volume: never goes above 999"
    steps:
      - type: ">>>>>>>>>>>"
      - call: volume
      - expect: { returned: { r0: { $anyOf: [900, 999] } } }

  - name: "volume: its keys do not reach the application"
    steps:
      - type: "+-.,><lt>"
      - call: kbhit
      - expect: { returned: { r0: { $not: 0 } } }

  - name: "rules: keeps the stack in the kernel's area"
    forbids: [stack-layout, stack-overflow]

  - name: "rules: the handler leaves the application running, with its registers as they were"
    forbids: [handler-state, starvation]

  - name: "rules: never writes into its code, and never runs its data"
    forbids: [writes-code, runs-data]

  - name: "races: getchar gets a key typed at any instant round a tick"
    explore: true
    options: { allow: [function-race] } # left to the next requirement
    steps:
      - { call: getchar, await: false }
      - wait: 1ms
      - race: { lanes: [[{ type: a }]] } # over two periods of the kernel's timer
      - expect: { returned: { r0: 0x61 } }

  - name: "races: getchar gives the same wherever a tick or a key falls in it"
    explore: true
    steps:
      - call: getchar
      - type: a
