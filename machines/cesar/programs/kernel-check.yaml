# The kernel check: keyloom test builtin:cesar-kernel --load my-kernel.ced
#
# A scenario for each requirement of the 2023/1 assignment. It demands nothing that the assignment
# leaves open (docs/cesar-kernel.md lists those things), and each scenario uses as few other
# functions as it can, so that one fault fails few lines.
#
# The odd 3 ms of each first wait keep keys clear of the usual ticks, so that a race in the handler
# does not fail a line about something else. Times allow 26 units either way, which is one period
# of the slowest timer.

# Reset

- name: "reset: blanks both areas and starts the application"
  <<: &kernel { system: cesar, program: none, load: ["builtin:kernel"] }
  steps:
    - call: poke
      with: { address: 0xffdc, bytes: "####################################" }
    - wait: 403ms
    - expect: { screen: "" }
    # A call that is waiting makes it a failure never to have reached the application.
    - { call: kbhit, await: false }

# 0: kbhit

- name: "kbhit: returns non-zero at once when no key is waiting"
  <<: *kernel
  steps:
    - wait: 403ms
    - call: kbhit
    - expect: { returned: { call: kbhit, r0: { $not: 0 } } }

- name: "kbhit: returns 0 when a key is waiting"
  <<: *kernel
  steps:
    - wait: 403ms
    - type: "a"
    - call: kbhit
    - expect: { returned: { call: kbhit, r0: 0 } }

- name: "kbhit: leaves the key for getchar"
  <<: *kernel
  steps:
    - wait: 403ms
    - type: "a"
    - call: kbhit
    - call: kbhit
    - expect: { returned: { call: kbhit, r0: 0 } }
    - call: getchar
    - expect: { returned: { call: getchar, r0: 0x61 } }

- name: "kbhit: returns non-zero again once getchar has taken the key"
  <<: *kernel
  steps:
    - wait: 403ms
    - type: "a"
    - call: getchar
    - call: kbhit
    - expect: { returned: { call: kbhit, r0: { $not: 0 } } }

# 1: getchar

- name: "getchar: returns a key typed earlier, with a high byte of 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - type: "a"
    - call: getchar
    - expect: { returned: { call: getchar, r0: 0x61 } }

- name: "getchar: waits until a key is typed"
  <<: *kernel
  steps:
    - wait: 403ms
    - call: getchar
    - wait: 1s
    - expect: { returns: [] }
    - type: "Z"
    - expect: { returned: { call: getchar, r0: 0x5a } }

- name: "getchar: returns each key once"
  <<: *kernel
  steps:
    - wait: 403ms
    - type: "a"
    - call: getchar
    - call: getchar
    - type: "b"
    - call: getchar
    - type: "b"
    - expect: { returns: [{ r0: 0x61 }, { r0: 0x62 }, { r0: 0x62 }] }

- name: "getchar: returns the codes of Enter and Backspace"
  <<: *kernel
  steps:
    - wait: 403ms
    - call: getchar
    - type: "<Enter>"
    - expect: { returned: { call: getchar, r0: 0x0d } }
    - call: getchar
    - type: "<BS>"
    - expect: { returned: { call: getchar, r0: 0x08 } }

- name: "getchar: does not show the key"
  <<: *kernel
  steps:
    - wait: 403ms
    - call: getchar
    - type: "a"
    - expect: { screen: "" }

# 2: putchar

- name: "putchar, left: writes at the cursor, advances it and returns 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x41 } }
    - expect: { screen: "A", returned: { call: putchar, r0: 0 } }
    - { call: putchar, with: { area: 0, char: 0x20 } }
    - { call: putchar, with: { area: 0, char: 0x21 } }
    - { call: putchar, with: { area: 0, char: 0x7a } }
    - expect: { screen: "A !z", returned: { call: putchar, r0: 0 } }

- name: "putchar, left: takes no notice of the position"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61, position: 5 } }
    - { call: putchar, with: { area: 0, char: 0x62, position: 99 } }
    - expect: { screen: "ab", returned: { call: putchar, r0: 0 } }

- name: "putchar, left: BS moves the cursor back without erasing"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - { call: putchar, with: { area: 0, char: 0x63 } }
    - { call: putchar, with: { area: 0, char: 0x08 } }
    - { call: putchar, with: { area: 0, char: 0x08 } }
    - expect: { screen: "abc", returned: { call: putchar, r0: 0 } }
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - expect: { screen: "aXc" }

- name: "putchar, left: BS leaves the cursor in cell 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x08 } }
    - { call: putchar, with: { area: 0, char: 0x08 } }
    - { call: putchar, with: { area: 0, char: 0x08 } }
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - { call: putchar, with: { area: 0, char: 0x59 } }
    - expect: { screen: "XY" }

- name: "putchar, left: CR moves the cursor to cell 0 without erasing"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - { call: putchar, with: { area: 0, char: 0x63 } }
    - { call: putchar, with: { area: 0, char: 0x0d } }
    - expect: { screen: "abc", returned: { call: putchar, r0: 0 } }
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - expect: { screen: "Xbc" }

- name: "putchar, left: LF blanks only the left area and leaves the cursor"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 1, char: 0x52, position: 0 } }
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - { call: putchar, with: { area: 0, char: 0x0a } }
    - expect: { screen: "                        R", returned: { call: putchar, r0: 0 } }
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - expect: { screen: "  X                     R" }

- name: "putchar, left: ignores FF and other controls"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 1, char: 0x52, position: 0 } }
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x0c } }
    - { call: putchar, with: { area: 0, char: 0x1f } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - expect: { screen: "ab                      R" }

- name: "putchar, left: drops characters after cell 23, and still obeys controls"
  <<: *kernel
  steps:
    - wait: 403ms
    - &dot { call: putchar, with: { area: 0, char: 0x2e } }
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - *dot
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - { call: putchar, with: { area: 0, char: 0x63 } }
    - expect: { screen: ".......................a" }
    - { call: putchar, with: { area: 0, char: 0x08 } }
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - { call: putchar, with: { area: 0, char: 0x0d } }
    - { call: putchar, with: { area: 0, char: 0x59 } }
    - expect: { screen: "Y......................X" }
    - { call: putchar, with: { area: 0, char: 0x0a } }
    - expect: { screen: "" }

- name: "putchar, right: writes at positions 0 to 11 and returns 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 1, char: 0x41, position: 0 } }
    - expect: { screen: "                        A", returned: { call: putchar, r0: 0 } }
    - { call: putchar, with: { area: 1, char: 0x7a, position: 11 } }
    - { call: putchar, with: { area: 1, char: 0x21, position: 5 } }
    - expect: { screen: "                        A    !     z", returned: { call: putchar, r0: 0 } }
    - { call: putchar, with: { area: 1, char: 0x20, position: 0 } }
    - expect: { screen: "                             !     z" }

- name: "putchar, right: is any area but 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 2, char: 0x61, position: 0 } }
    - { call: putchar, with: { area: 0x100, char: 0x62, position: 1 } }
    - { call: putchar, with: { area: 0xffff, char: 0x63, position: 2 } }
    - expect: { screen: "                        abc" }

- name: "putchar, right: leaves the left cursor alone"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 1, char: 0x52, position: 3 } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - expect: { screen: "ab                         R" }

- name: "putchar, right: refuses a position past 11 with an error"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 1, char: 0x61, position: 12 } }
    - expect: { screen: "", returned: { call: putchar, r0: { $not: 0 } } }
    - { call: putchar, with: { area: 1, char: 0x62, position: 0xffff } }
    - expect: { screen: "", returned: { call: putchar, r0: { $not: 0 } } }

- name: "putchar, right: FF blanks only the right area"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x4c } }
    - { call: putchar, with: { area: 1, char: 0x61, position: 0 } }
    - { call: putchar, with: { area: 1, char: 0x62, position: 11 } }
    - { call: putchar, with: { area: 1, char: 0x0c, position: 0 } }
    - expect: { screen: "L", returned: { call: putchar, r0: 0 } }

- name: "putchar, right: ignores BS, CR, LF and other controls"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x4c } }
    - { call: putchar, with: { area: 1, char: 0x61, position: 0 } }
    - { call: putchar, with: { area: 1, char: 0x08, position: 0 } }
    - { call: putchar, with: { area: 1, char: 0x0d, position: 0 } }
    - { call: putchar, with: { area: 1, char: 0x0a, position: 0 } }
    - { call: putchar, with: { area: 1, char: 0x1f, position: 0 } }
    - { call: putchar, with: { area: 0, char: 0x4d } }
    - expect: { screen: "LM                      a" }

- name: "putchar: refuses a code that is not ASCII with an error"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putchar, with: { area: 0, char: 0x80 } }
    - expect: { returned: { call: putchar, r0: { $not: 0 } } }
    - { call: putchar, with: { area: 0, char: 0x62 } }
    - { call: putchar, with: { area: 1, char: 0x52, position: 0 } }
    - { call: putchar, with: { area: 1, char: 0x80, position: 0 } }
    - expect: { screen: "ab                      R", returned: { call: putchar, r0: { $not: 0 } } }

# 3: putmsg

- name: "putmsg, left: writes at the cursor, advances it and returns 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "Az 09" } }
    - expect: { screen: "Az 09", returned: { call: putmsg, r0: 0 } }
    - { call: putmsg, with: { area: 0, text: "" } }
    - { call: putmsg, with: { area: 0, text: "!?" } }
    - expect: { screen: "Az 09!?", returned: { call: putmsg, r0: 0 } }

- name: "putmsg, left: shares the cursor with putchar"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x61 } }
    - { call: putmsg, with: { area: 0, text: "bc" } }
    - { call: putchar, with: { area: 0, char: 0x64 } }
    - expect: { screen: "abcd" }

- name: "putmsg, left: obeys BS, CR and LF"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "abcd\b\bX\rY" } }
    - expect: { screen: "YbXd" }
    - { call: putmsg, with: { area: 0, text: "\nZ" } }
    - expect: { screen: " Z" }

- name: "putmsg, left: skips other characters and goes on"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "a\x01b\fc\x80d" } }
    - expect: { screen: "abcd" }

- name: "putmsg, left: drops what does not fit, and still obeys later controls"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "abcdefghijklmnopqrstuvwxyz" } }
    - expect: { screen: "abcdefghijklmnopqrstuvwx" }
    - { call: putmsg, with: { area: 0, text: "12\rX" } }
    - expect: { screen: "Xbcdefghijklmnopqrstuvwx" }

- name: "putmsg, right: writes from the position and returns 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 1, text: "abc", position: 2 } }
    - expect: { screen: "                          abc", returned: { call: putmsg, r0: 0 } }
    - { call: putmsg, with: { area: 1, text: "z", position: 11 } }
    - expect: { screen: "                          abc      z", returned: { call: putmsg, r0: 0 } }

- name: "putmsg, right: is any area but 0, and leaves the left cursor alone"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "L" } }
    - { call: putmsg, with: { area: 2, text: "ab", position: 0 } }
    - { call: putmsg, with: { area: 0xffff, text: "cd", position: 2 } }
    - { call: putmsg, with: { area: 0, text: "M" } }
    - expect: { screen: "LM                      abcd" }

- name: "putmsg, right: refuses a position past 11 with an error"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 1, text: "ab", position: 12 } }
    - expect: { screen: "", returned: { call: putmsg, r0: { $not: 0 } } }
    - { call: putmsg, with: { area: 1, text: "ab", position: 0xffff } }
    - expect: { screen: "", returned: { call: putmsg, r0: { $not: 0 } } }

- name: "putmsg, right: obeys FF"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "L" } }
    - { call: putmsg, with: { area: 1, text: "abcdef", position: 0 } }
    - { call: putmsg, with: { area: 1, text: "\fXY", position: 0 } }
    - expect: { screen: "L                       XY" }

- name: "putmsg, right: skips other characters and goes on"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 0, text: "L" } }
    - { call: putmsg, with: { area: 1, text: "a\bb\rc\nd\x80e", position: 0 } }
    - expect: { screen: "L                       abcde" }

- name: "putmsg, right: drops what does not fit, and still obeys a later FF"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putmsg, with: { area: 1, text: "abcdef", position: 8 } }
    - expect: { screen: "                                abcd" }
    - { call: putmsg, with: { area: 1, text: "uvwxyz\f", position: 8 } }
    - expect: { screen: "" }

# 4: startline

- name: "startline: returns 0 at once"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - expect: { screen: "", returned: { call: startline, r0: 0 } }

- name: "startline: shows each key at the cursor"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: putchar, with: { area: 0, char: 0x3e } }
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a"
    - expect: { screen: ">a" }
    - type: " Z9"
    - expect: { screen: ">a Z9" }

- name: "startline: stores the keys in the buffer, one to a byte"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9001, max: 10 } }
    - type: "abc"
    - { call: peek, with: { address: 0x9001, length: 3 } }
    - expect: { returned: { bytes: [0x61, 0x62, 0x63] } }

- name: "startline: Backspace steps back and blanks the cell"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "abc<BS>"
    - expect: { screen: "ab" }
    - type: "<BS>X"
    - expect: { screen: "aX" }

- name: "startline: Backspace takes the character out of the buffer"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "abc<BS><BS>XY"
    - { call: peek, with: { address: 0x9000, length: 3 } }
    - expect: { returned: { bytes: [0x61, 0x58, 0x59] } }

- name: "startline: Enter ends the entry"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "ab<Enter>x"
    - expect: { absent: x }
    - { call: peek, with: { address: 0x9000, length: 2 } }
    - expect: { returned: { bytes: [0x61, 0x62] } }

- name: "startline: reaching the maximum ends the entry"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 3 } }
    - type: "ab<BS>cde"
    - expect: { screen: "acd" }
    - { call: peek, with: { address: 0x9000, length: 3 } }
    - expect: { returned: { bytes: [0x61, 0x63, 0x64] } }

- name: "startline: another startline begins anew, with its own buffer and maximum"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 3 } }
    - type: "ab"
    - { call: startline, with: { buffer: 0x9100, max: 4 } }
    - expect: { returned: { call: startline, r0: 0 } }
    - type: "cdefx"
    - expect: { absent: x }
    - { call: peek, with: { address: 0x9000, length: 2 } }
    - expect: { returned: { bytes: [0x61, 0x62] } }
    - { call: peek, with: { address: 0x9100, length: 4 } }
    - expect: { returned: { bytes: [0x63, 0x64, 0x65, 0x66] } }

- name: "startline: takes a second line after the first has ended"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "ab<Enter>"
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "XYZ"
    - expect: { contains: XYZ }
    - { call: peek, with: { address: 0x9000, length: 3 } }
    - expect: { returned: { bytes: [0x58, 0x59, 0x5a] } }

- name: "startline: kbhit and getchar take no key from the line"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a"
    - call: kbhit
    - type: "b"
    - call: getchar
    - type: "cd"
    - expect: { screen: "abcd" }
    - { call: peek, with: { address: 0x9000, length: 4 } }
    - expect: { returned: { bytes: [0x61, 0x62, 0x63, 0x64] } }

- name: "startline: putchar on the left is ignored, with an error"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a"
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - expect: { screen: "a", returned: { call: putchar, r0: { $not: 0 } } }
    - { call: putchar, with: { area: 0, char: 0x0a } }
    - expect: { screen: "a", returned: { call: putchar, r0: { $not: 0 } } }

- name: "startline: putmsg on the left is ignored, with an error"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a"
    - { call: putmsg, with: { area: 0, text: "\rXY" } }
    - expect: { screen: "a", returned: { call: putmsg, r0: { $not: 0 } } }

- name: "startline: the right area keeps working"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a"
    - { call: putchar, with: { area: 1, char: 0x58, position: 0 } }
    - expect: { returned: { call: putchar, r0: 0 } }
    - { call: putmsg, with: { area: 1, text: "YZ", position: 1 } }
    - type: "b"
    - expect: { screen: "ab                      XYZ", returned: { call: putmsg, r0: 0 } }

- name: "startline: the left area works again after the entry"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a<Enter>"
    - { call: putchar, with: { area: 0, char: 0x58 } }
    - expect: { contains: X, returned: { call: putchar, r0: 0 } }
    - { call: putmsg, with: { area: 0, text: "YZ" } }
    - expect: { contains: XYZ, returned: { call: putmsg, r0: 0 } }

- name: "startline: kbhit and getchar work again after the entry"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a<Enter>z"
    - call: kbhit
    - expect: { returned: { call: kbhit, r0: 0 } }
    - call: getchar
    - expect: { returned: { call: getchar, r0: 0x7a } }

# 5: getline

- name: "getline 0 (reset): ends the entry and returns 0"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "ab"
    - { call: getline, with: { param: 0 } }
    - expect: { returned: { call: getline, r0: 0 } }
    - type: "x"
    - expect: { absent: x }

- name: "getline 0 (reset): returns 65535 when the entry has already ended"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "a<Enter>"
    - { call: getline, with: { param: 0 } }
    - expect: { returned: { call: getline, r0: 0xffff } }
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 0 } }
    - expect: { returned: { call: getline, r0: 0 } }
    - { call: getline, with: { param: 0 } }
    - expect: { returned: { call: getline, r0: 0xffff } }

- name: "getline 1 (finished): returns 65535 during each entry"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0xffff } }
    - type: "ab"
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0xffff } }
    - type: "<Enter>"
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0xffff } }

- name: "getline 1 (finished): returns 0 after Enter"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "ab<Enter>"
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0 } }
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0 } }

- name: "getline 1 (finished): returns 0 once the maximum is reached"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 2 } }
    - type: "ab"
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0 } }

- name: "getline 1 (finished): returns 0 after a reset"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 0 } }
    - { call: getline, with: { param: 1 } }
    - expect: { returned: { call: getline, r0: 0 } }

- name: "getline 2 (time): counts from startline in units of 10 ms"
  <<: *kernel
  steps:
    - wait: 403ms
    - wait: 1s
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - wait: 1s
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }
    - type: "ab"
    - wait: 8800ms
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $min: 974, $max: 1026 } } }

- name: "getline 2 (time): starts again with each startline"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - wait: 2s
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - wait: 1s
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }
    - type: "<Enter>"
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $max: 26 } } }

- name: "getline 2 (time): stops at Enter"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - wait: 950ms
    - type: "<Enter>"
    - wait: 2s
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }

- name: "getline 2 (time): stops at the maximum length"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 1 } }
    - wait: 950ms
    - type: "a"
    - wait: 2s
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }

- name: "getline 2 (time): stops at a reset"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - wait: 1s
    - { call: getline, with: { param: 0 } }
    - wait: 2s
    - { call: getline, with: { param: 2 } }
    - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }

- name: "getline 3 (buffer): returns the address given to startline"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 3 } }
    - expect: { returned: { call: getline, r0: 0x9000 } }
    - type: "ab"
    - { call: getline, with: { param: 3 } }
    - expect: { returned: { call: getline, r0: 0x9000 } }
    - { call: startline, with: { buffer: 0xa001, max: 10 } }
    - { call: getline, with: { param: 3 } }
    - expect: { returned: { call: getline, r0: 0xa001 } }

- name: "getline 4 (size): counts the characters in the buffer"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 0 } }
    - type: "abc"
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 3 } }
    - type: "<BS>"
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 2 } }

- name: "getline 4 (size): starts again with each startline"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "abc"
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 0 } }
    - type: "d"
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 1 } }

- name: "getline 4 (size): keeps its value after the entry ends"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 2 } }
    - type: "abc"
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 2 } }

- name: "getline 4 (size): keeps its value after a reset"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "ab"
    - { call: getline, with: { param: 0 } }
    - type: "c"
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: 2 } }

- name: "getline 4 (size): keeps its value after Enter, which it may count"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - type: "ab<Enter>cde"
    - { call: getline, with: { param: 4 } }
    - expect: { returned: { call: getline, r0: { $anyOf: [2, 3] } } }

- name: "getline: returns 65535 for any other selector, and the entry goes on"
  <<: *kernel
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - { call: getline, with: { param: 5 } }
    - expect: { returned: { call: getline, r0: 0xffff } }
    - { call: getline, with: { param: 0x100 } }
    - expect: { returned: { call: getline, r0: 0xffff } }
    - { call: getline, with: { param: 0xffff } }
    - expect: { returned: { call: getline, r0: 0xffff } }
    - type: "a"
    - expect: { screen: "a" }

# Races. In each, the key is tried at every instruction boundary: of two timer periods, unless it says
# otherwise. The sweep also fails a handler that changes a register or starves the application.

- name: "races: getchar gets a key typed at any instant round a tick"
  <<: *kernel
  explore: true
  steps:
    - wait: 403ms
    - { call: getchar, await: false }
    - wait: 1ms
    - race: { lanes: [[{ type: "a" }]] }
    - expect: { returns: [{ call: getchar, r0: 0x61 }] }

- name: "races: getchar gets a key typed at any instant of a call to kbhit"
  <<: *kernel
  explore: true
  steps:
    - wait: 403ms
    - { call: kbhit, await: false }
    - race: { within: 2ms, lanes: [[{ type: "a" }]] }
    - call: getchar
    - expect: { returned: { call: getchar, r0: 0x61 } }

- name: "races: line entry gets a key typed at any instant round a tick"
  <<: *kernel
  explore: true
  steps:
    - wait: 403ms
    - { call: startline, with: { buffer: 0x9000, max: 10 } }
    - race: { lanes: [[{ type: "a" }]] }
    - expect: { screen: "a" }
