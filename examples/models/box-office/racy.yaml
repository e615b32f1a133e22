# Fails: keyloom explore racy.yaml --module box-office.js --out oversold.jsonl
name: two customers want the last seat, at the racy office
system: box-office-racy
steps:
  - race:
      lanes:
        - [{ send: northCustomer }]
        - [{ send: southCustomer }]
