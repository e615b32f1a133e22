name: typing ahead through two menus draws neither
system: opd
steps:
  - wait: 200ms
  # The Telephone Directory. Its menu waits half a second before it shows itself...
  - type: "1"
  - expect: { absent: TELEPHONE DIRECTORY }
  # ...and so does its list of entries.
  - type: "2"
  - expect: { absent: [TELEPHONE DIRECTORY, ENTRIES] }
  - type: "3"
  - expect: { contains: [CHANGE ENTRY, Stores], beeps: 0 }
