name: a form is as it was after a visit to another application
system: opd
steps:
  - wait: 200ms
  - type: 11Yard<Tab>042<Left>
  - expect: { contains: [Yard, "042"], cursor: { row: 7, col: 18 } }
  - type: <Start>2Hi
  - expect: { contains: [MESSAGE PAD, Hi], absent: Yard }
  - type: <Resume>1
  - expect: { contains: [NEW ENTRY, Yard, "042"], cursor: { row: 7, col: 18 } }
  - type: 7<Enter>2
  - wait: 1s
  - expect: { contains: "Yard                      047" }
