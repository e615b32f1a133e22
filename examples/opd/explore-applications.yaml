# keyloom explore examples/opd/explore-applications.yaml
- name: the directory's form against suspend, abandon, a key and a timer
  system: opd
  explore: true
  steps:
    - wait: 200ms
    - type: 11Yard
    - race:
        lanes:
          - [{ send: suspend }]
          - [{ send: abandon }]
          - [{ type: s }]
          - [{ send: timeout }]
    - wait: 100ms
    - send: resume
    - expect: { contains: TOP LEVEL MENU, absent: (suspended) }

- name: the pad against START, terminate and a key
  system: opd
  explore: true
  steps:
    - wait: 200ms
    - type: 2Hi
    - race:
        lanes:
          - [{ type: <Start> }]
          - [{ send: terminate }]
          - [{ type: "!" }]
    - wait: 200ms
    - type: "2"
    - wait: 200ms
    - expect: { contains: [MESSAGE PAD, Hi] }

- name: a form comes back whole wherever its drawing was interrupted
  system: opd
  explore: true
  steps:
    - wait: 200ms
    - type: "12"
    - race:
        lanes:
          - [{ type: "3" }]
          - [{ send: timeout }]
    - wait: 200ms
    - race:
        lanes:
          - [{ send: timeout }]
          - [{ send: suspend }, { send: resume }]
    - expect:
        contains: [CHANGE ENTRY, Stores, 01 946 0355, Closed from 1 to 2, ESC or f8]
        cursor: { row: 5, col: 16 }
