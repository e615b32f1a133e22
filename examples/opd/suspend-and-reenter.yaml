name: a display suspended in the middle is complete after re-entry
system: opd
program: none
steps:
  - call: waiter
    with: { lines: [1 Post, 2 Diary, 3 Sums, 4 Clock], validDigits: 0x1e }
    await: false
  - wait: 3ms
  - send: suspend
  - expect:
      returned: { code: ERR.UV, events: [suspend] }
      contains: 1 Post
      absent: 4 Clock
  - call: waiterSuspend
  # Waiter waits for the foreground, and then starts the display again.
  - call: waiterReenter
  - send: resume
  - expect: { screen: [1 Post, 2 Diary, 3 Sums, 4 Clock] }
  - type: "3"
  - expect: { returned: { call: waiterReenter, code: 1, key: 3 } }
