name: the demo changes mode, and calls a function by its number
system: textvideo
steps:
  - type: mode 1<Enter>0x10 0 40<Enter>
  - expect: { contains: ["mode=1", "USetCursorPos(0, 40) = E_BAD_VALUE"] }
