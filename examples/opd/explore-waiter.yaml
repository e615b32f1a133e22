# keyloom explore examples/opd/explore-waiter.yaml
name: Waiter against suspend, abandon, a key, its timer and its transfers
system: opd
program: none
explore: true
steps:
  - call: waiter
    with: { lines: [1 Post, 2 Diary], delay: 1, validDigits: 0b110 }
    await: false
  - race:
      lanes:
        - [{ send: suspend }]
        - [{ send: abandon }]
        - [{ type: "1" }]
        - [{ send: timeout }]
  - expect:
      returned: { code: { $anyOf: [1, ERR.UV] } }
      beeps: 0
