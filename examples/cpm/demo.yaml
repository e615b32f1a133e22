name: the demo asks for a password and does not show it
system: cpm
steps:
  - type: 4<Enter>swordfish<Enter>
  - expect: { contains: a password of length 9, absent: swordfish }
