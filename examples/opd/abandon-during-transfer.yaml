name: an abandon during a screen transfer
system: opd
program: none
steps:
  # Waiter lets its transfer complete, cancels its read, and only then returns.
  - call: waiter
    with: { lines: [first line, second line] }
    await: false
  - wait: 1ms
  - send: abandon
  - expect:
      returned: { call: waiter, code: ERR.UV, events: [abandon] }
      screen: [first line]
  # Field Editor cancels its transfer, which draws nothing.
  - call: fieldEditor
    with: { width: 12, top: 2, entryMode: 4, text: never drawn }
    await: false
  - wait: 1ms
  - send: abandon
  - expect:
      returned: { call: fieldEditor, code: ERR.UV, events: [abandon] }
      screen: [first line]
