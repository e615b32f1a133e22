# keyloom test builtin:cesar-kernel-time-limit --load my-kernel.ced
#
# The one requirement that kernel-check.yaml leaves out, because its eleven simulated minutes
# take several times as long as all the others together.

name: "getline 2 (time): goes up to 65500 and no further"
system: cesar
program: none
load: ["builtin:kernel"]
steps:
  - wait: 403ms
  - { call: startline, with: { buffer: 0x9000, max: 10 } }
  - wait: 660s
  - { call: getline, with: { param: 2 } }
  - expect: { returned: { call: getline, r0: 65500 } }
