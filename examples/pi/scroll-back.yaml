name: PageUp reaches the oldest of the 128 lines
system: pi
program: tour
steps:
  - type: count 200<Enter>
  - expect: { contains: line 200, absent: line 100 }
  - type: <PageUp><PageUp>
  - expect: { at: { row: 0, text: line 75 } }
  - type: <PageDown><PageDown>
  - expect: { contains: line 200 }
