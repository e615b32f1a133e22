# yaml-language-server: $schema=../../../../docs/assignment.schema.json
#
# The kernel of 2020/1: it lies above the application, and has two windows of 18 cells.
# As in the course, only 8000-FFFF is taken from a submission. entry.ced is the teacher's part.

assignment: The kernel of 2020/1
system: cesar
program: none
load: [solution.ced@0x8000-0xFFFF, entry.ced]
options:
  layout:
    kernel: [{ from: 0x0000, to: 0x00ff }, { from: 0x8000, to: 0xffbf }]
    application: 0x0100
    stack: { from: 0x8100, to: 0xff7f }
  calling: { entry: 0x0080, numberIn: r5 }
  functions:
    kbhit: { number: 1 }
    shift: { number: 2, in: { state: r0 } }
    ctrl: { number: 3, in: { state: r0 } }
    getchar: { number: 4 }
    putchar: { number: 5, in: { char: r0, window: r1, position: r2 } }
    putmsg: { number: 6, in: { text: { register: r0, as: text }, window: r1, position: r2 } }
    start: { number: 7, in: { ms: r0 } }
    ready: { number: 8 }

start:
  - wait: 403ms

requirements:
  - name: "kbhit: returns 0 when no key is waiting"
    steps:
      - call: kbhit
      - expect: { returned: { r0: 0 } }

  - name: "kbhit: sets bit 0 when a key is waiting"
    steps:
      - type: a
      - call: kbhit
      - expect: { returned: { r0: 1 } }

  - name: "kbhit: leaves the key for getchar"
    steps:
      - type: a
      - call: kbhit
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x61 } }
      - call: kbhit
      - expect: { returned: { r0: 0 } }

  - name: "shift: shows in bit 1 of kbhit"
    steps:
      - { call: shift, with: { state: 0x100 } }
      - call: kbhit
      - expect: { returned: { r0: 2 } }
      - { call: shift, with: { state: 0 } }
      - call: kbhit
      - expect: { returned: { r0: 0 } }

  - name: "ctrl: shows in bit 2 of kbhit, whatever shift does"
    steps:
      - { call: ctrl, with: { state: 0x100 } }
      - { call: shift, with: { state: 1 } }
      - call: kbhit
      - expect: { returned: { r0: 6 } }
      - { call: ctrl, with: { state: 0 } }
      - call: kbhit
      - expect: { returned: { r0: 2 } }

  - name: "getchar: waits for a key, and does not show it"
    steps:
      - call: getchar
      - expect: { returns: [] }
      - type: "7"
      - expect: { returned: { r0: 0x37 }, screen: "" }

  - name: "getchar: returns letters in lower case"
    steps:
      - call: getchar
      - type: a
      - expect: { returned: { r0: 0x61 } }
      - call: getchar
      - type: Z
      - expect: { returned: { r0: 0x7a } }

  - name: "getchar: returns letters in upper case with shift, and other keys as they are"
    steps:
      - { call: shift, with: { state: 1 } }
      - call: getchar
      - type: a
      - expect: { returned: { r0: 0x41 } }
      - call: getchar
      - type: Z
      - expect: { returned: { r0: 0x5a } }
      - call: getchar
      - type: "7"
      - expect: { returned: { r0: 0x37 } }

  - name: "getchar: returns letters as control codes with ctrl, even with shift"
    steps:
      - { call: ctrl, with: { state: 1 } }
      - call: getchar
      - type: c
      - expect: { returned: { r0: 3 } }
      - { call: shift, with: { state: 1 } }
      - call: getchar
      - type: z
      - expect: { returned: { r0: 0x1a } }

  - name: "putchar: writes in either window, and returns 0"
    points: 2
    steps:
      - { call: putchar, with: { char: a, window: 0, position: 0 } }
      - expect: { returned: { r0: 0 } }
      - { call: putchar, with: { char: b, window: 0, position: 17 } }
      - { call: putchar, with: { char: c, window: 1, position: 0 } }
      - { call: putchar, with: { char: "~", window: 1, position: 17 } }
      - expect: { screen: "a                bc                ~", returned: { r0: 0 } }

  - name: "putchar: refuses a position past 17"
    steps:
      - { call: putchar, with: { char: a, window: 0, position: 18 } }
      - expect: &refused { screen: "", returned: { r0: { $not: 0 } } }
      - { call: putchar, with: { char: a, window: 1, position: -1 } }
      - expect: *refused

  - name: "putchar: refuses another window, and a code above 7E"
    steps:
      - { call: putchar, with: { char: a, window: 2, position: 0 } }
      - expect: *refused
      - { call: putchar, with: { char: 0x7f, window: 0, position: 0 } }
      - expect: *refused

  - name: "putmsg: writes in either window, and returns 0"
    points: 2
    steps:
      - { call: putmsg, with: { text: abc, window: 0, position: 2 } }
      - { call: putmsg, with: { text: XY, window: 1, position: 1 } }
      - expect: { screen: "  abc              XY", returned: { r0: 0 } }

  - name: "putmsg: is cut at the end of its window"
    steps:
      - { call: putmsg, with: { text: abcdefghijklmnopqrstuvwxyz, window: 0, position: 0 } }
      - { call: putmsg, with: { text: WXYZ, window: 1, position: 16 } }
      - expect: { screen: "abcdefghijklmnopqr                WX" }

  - name: "putmsg: refuses another window, and a position past 17"
    steps:
      - { call: putmsg, with: { text: abc, window: 2, position: 0 } }
      - expect: *refused
      - { call: putmsg, with: { text: abc, window: 0, position: 18 } }
      - expect: *refused

  - name: "start: ready is 0 until the time is up, to within two ticks"
    points: 2
    steps:
      - { call: start, with: { ms: 1000 } }
      - wait: 980ms
      - call: ready
      - expect: { returned: { r0: 0 } }
      - wait: 40ms
      - call: ready
      - expect: { returned: { r0: { $not: 0 } } }

  - name: "start: replaces a time that is not yet up"
    steps:
      - { call: start, with: { ms: 1000 } }
      - wait: 200ms
      - { call: start, with: { ms: 305 } }
      - wait: 200ms
      - call: ready
      - expect: { returned: { r0: 0 } }
      - wait: 200ms
      - call: ready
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

  - name: "races: getchar gets a key typed at any instant of a call to kbhit"
    explore: true
    steps:
      - { call: kbhit, await: false }
      - race: { within: 1ms, lanes: [[{ type: a }]] }
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x61 } }
