# keyloom test builtin:cesar-kernel-time-limit --load my-kernel.ced
#
# The one requirement that kernel-check.yaml leaves out, because its eleven simulated minutes
# take several times as long as all the others together.

assignment: { en: "The kernel of 2023/1: the limit on time", pt: "O kernel de 2023/1: o limite do tempo" }
system: cesar
program: none
load: ["builtin:kernel"]
requirements:
  - name:
      en: "getline 2 (time): goes up to 65500 and no further"
      pt: "getline 2 (tempo): vai até 65500 e não passa disso"
    group: getline
    steps:
      - wait: 403ms
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - wait: 660s
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: 65500 } }
