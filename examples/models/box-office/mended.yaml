# Passes: keyloom test mended.yaml --module box-office.js
name: two customers want the last seat
system: box-office
explore: true
steps:
  - race:
      lanes:
        - [{ send: northCustomer }]
        - [{ send: southCustomer }]
