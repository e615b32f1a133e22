# keyloom explore examples/opd/explore-field-editor.yaml
name: Field Editor against suspend, abandon, a key, a timer and its transfers
system: opd
program: none
explore: true
steps:
  - call: startTimer
    with: { delayMs: 6 }
  - call: fieldEditor
    with: { width: 4 }
    await: false
  - race:
      lanes:
        - [{ send: suspend }]
        - [{ send: abandon }]
        - [{ type: a }]
  - wait: 10ms
  - expect:
      returned: { code: ERR.UV }
      activities: { host: { pending: [abandon, suspend, timeout], reading: false } }
