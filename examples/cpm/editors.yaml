- name: Ctrl-C first warm-boots BBLINE
  system: cpm
  program: none
  steps:
    - call: bbline
    - type: <C-c>
    - expect: { console: ^C, returned: { outcome: warm-boot } }

- name: INLINE stores Ctrl-C, and rings when there is nothing to delete
  system: cpm
  program: none
  steps:
    - call: inline
    - type: <BS><C-c><Enter>
    - expect: { beeps: 1, returned: { outcome: returned, line: "\x03" } }

- name: the printer gets the typing but not the rub-outs
  system: cpm
  program: none
  steps:
    - call: bline
      with: { size: 10, capitalize: true }
    - type: <C-p>ax<BS>b<Enter>
    - expect: { printer: "axb\r", screen: [ab], returned: { line: AB, count: 2 } }
