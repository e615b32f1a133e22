name: the shell echoes, lights the LED and refuses what it does not know
system: pi
steps:
  - type: echo Hellp<BS>o<Enter>ok on<Enter>dir<Enter>
  - expect:
      led: true
      screen:
        - Welcome to Alex's OS - Everyone's favourite OS
        - "> echo Hello"
        - Hello
        - "> ok on"
        - ""
        - "> dir"
        - Command `dir' was not recognised.
        - ""
        - ">"
