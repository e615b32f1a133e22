name: a timer ends Field Editor, and its event is left pending
system: opd
program: none
steps:
  - call: startTimer
    with: { delayMs: 5000 }
  - call: fieldEditor
    with: { width: 8 }
  - type: ab
  - wait: 5s
  - expect:
      returned: { code: ERR.UV, text: "ab      ", existing: 2, cursor: 2 }
      activities: { host: { pending: [timeout], reading: false } }
  # Take the event, and carry on where the user stopped.
  - call: takeEvents
  - call: fieldEditor
    with: { width: 8, entryMode: 0, text: ab, cursor: 2 }
  - type: c<Enter>
  - expect:
      returned: { code: 50, text: "abc     " }
      screen: [abc]
