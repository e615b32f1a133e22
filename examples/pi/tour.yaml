# Try it yourself: keyloom play pi --program tour
name: the tour says what to try
system: pi
program: tour
steps:
  - type: colours<Enter>
  - expect: { contains: [count 200, light magenta] }
