# This passes when it is run, since the key then comes at a harmless instant.
# "keyloom explore lost-key.yaml" tries every instant of the 20 ms, and finds those that lose it.
name: a key typed near a tick is echoed
system: cesar
load: [racy-kernel.ced, echo.ced]
steps:
  - wait: 200ms
  - race:
      within: 20ms
      lanes:
        - [{ type: a }]
  - wait: 100ms
  - expect: { screen: a }
