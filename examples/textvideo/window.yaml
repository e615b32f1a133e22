name: a region scrolls under a title that stays
system: textvideo
program: none
steps:
  - call: SetAttrib
    with: { attrib: 0x07040002 } # bright white on blue
  - call: Clear
    with: { row: 0, col: 0, height: 1, width: 80 }
  - call: Write
    with: { text: "Log\n" }
  - call: SetAttrib
    with: { attrib: 0x07000001 }
  - call: Write
    with: { text: "first\nsecond\nthird" }
  - call: Scroll
    with: { top: 1, bottom: 3, lines: 1, dir: 0 }
  - expect: { screen: [Log, second, third] }
