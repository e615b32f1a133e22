# keyloom explore examples/opd/explore-reentry.yaml
name: wherever a display is suspended, it is complete after re-entry
system: opd
program: none
explore: true
steps:
  - call: waiter
    with: { lines: [1 Post, 2 Diary, 3 Sums], delay: 1 }
    await: false
  - race:
      lanes:
        - [{ send: suspend }, { call: waiterSuspend }, { call: waiterReenter }, { send: resume }]
        - [{ send: screenCancel }]
  - wait: 100ms
  - expect: { screen: [1 Post, 2 Diary, 3 Sums] }
