name: a line is entered while the right area keeps counting
system: cesar
steps:
  - wait: 200ms
  - type: "helo<BS>lo"
  - expect: { contains: "Type> hello" }
  - type: "<Enter>again"
  - expect: { contains: ["hello> again", "1.4 s"] }
