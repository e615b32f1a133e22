# yaml-language-server: $schema=../../../../docs/assignment.schema.json
#
# A whole program, with no kernel: a clock as hh:mm:ss from cell 0, and a cursor that blinks in cell 9.
# H and M add an hour and a minute, and Z sets the clock to zero, in either case.

assignment: A clock
system: cesar
load: [solution.ced]

start:
  - { expect: { matches: "^00:00:00" }, within: 500ms }

groups: { display: 2, clock: 3, cursor: 2, keys: 2, rules: 1 }

requirements:
  - name: "display: never shows anything but the time and the cursor"
    steps:
      - { expect: { matches: '^\d\d:\d\d:\d\d [_ ] *$' }, throughout: 3s }

  - name: "clock: counts seconds"
    points: 2
    steps:
      - { expect: { contains: "00:00:01" }, within: 1200ms }
      - { expect: { contains: "00:00:01" }, throughout: 950ms }
      - { expect: { contains: "00:00:02" }, within: 100ms }

  - name: "clock: carries from 23:59:59 to 00:00:00"
    options: { keyIntervalMs: 20 }
    steps:
      - type: HHHHHHHHHHHHHHHHHHHHHHH
      - type: MMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMMM
      # Not 23:59:59, which the display also shows for an instant between 23:59:49 and 23:59:50.
      - { expect: { contains: "23:59:58" }, within: 60s }
      - { expect: { contains: "00:00:00" }, within: 2100ms }

  - name: "cursor: blinks, with phases of 250 ms"
    steps:
      - { expect: &shown { matches: "^.{9}_" }, within: 600ms }
      - { expect: &hidden { matches: "^.{9} " }, within: 400ms }
      - { expect: *hidden, throughout: 220ms }
      - { expect: *shown, within: 60ms }
      - { expect: *shown, throughout: 220ms }
      - { expect: *hidden, within: 60ms }

  - name: "keys: H and M add an hour and a minute, in either case"
    steps:
      - type: HhMmm
      - { expect: { matches: "^02:03:" }, within: 100ms }

  - name: "keys: Z sets the clock to zero"
    steps:
      - type: HM
      - wait: 2s
      - type: Z
      - { expect: { matches: "^00:00:0[01]" }, within: 100ms }

  - name: "keys: none is lost at any instant round a tick"
    explore: true
    steps:
      - { expect: { contains: "00:00:01" }, within: 1200ms }
      - wait: 600ms
      - race: { lanes: [[{ type: H }]] } # over two periods of the program's timer
      - { expect: { matches: "^01:00:0" }, within: 100ms }

  - name: "rules: the handler leaves the program running, with its registers as they were"
    forbids: [handler-state, starvation]
