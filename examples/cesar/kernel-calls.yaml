name: the kernel takes a line in the background
system: cesar
program: none
steps:
  - { call: putmsg, with: { area: 0, text: "Room? " } }
  - { call: startline, with: { buffer: 0x9000, max: 8 } }
  - type: "B12<Enter>"
  - { call: getline, with: { param: 4 } }
  - expect: { screen: "Room? B12", returned: { r0: 3 } }
  - { call: peek, with: { address: 0x9000, length: 3 } }
  - expect: { returned: { bytes: [0x42, 0x31, 0x32] } }
