# The 2023/1 assignment: keyloom test builtin:cesar-kernel --load my-kernel.ced
#
# It demands nothing that the assignment leaves open (docs/cesar-kernel.md lists those things), and
# each requirement uses as few other functions as it can, so that one fault fails few lines.
#
# Times allow 26 units either way, which is one period of the slowest timer.

assignment: { en: "The kernel of 2023/1", pt: "O kernel de 2023/1" }
system: cesar
program: none
load: ["builtin:kernel"]
options:
  layout:
    kernel: { from: 0x0000, to: 0x7fff }
    application: 0x8000
    # The course's template has a stack at FF80, which no application reaches, so that is allowed too.
    stack: [{ from: 0x0000, to: 0x7fff }, { from: 0xfe00, to: 0xffbd }]
  calling: { table: 0x0100, offsetIn: r0 }
  functions:
    kbhit: { number: 0 }
    getchar: { number: 1 }
    putchar: { number: 2, in: { area: r5, char: r4, position: &position { register: r3, default: 0 } } }
    putmsg: { number: 3, in: { area: r5, text: { register: r4, as: text }, position: *position } }
    startline: { number: 4, in: { buffer: r5, max: r4 }, buffer: { address: r5, length: r4 } }
    getline: { number: 5, in: { param: r5 } }

# The odd 3 ms keep keys clear of the usual ticks, so that a race in the handler does not fail a
# line about something else.
start:
  - wait: 403ms

requirements:
  # Reset

  - name:
      en: "reset: blanks both areas and starts the application"
      pt: "reset: limpa as duas áreas e inicia a aplicação"
    steps:
      - call: poke
        with: { address: 0xffdc, bytes: "####################################" }
      - call: reset
      - wait: 403ms
      - expect: { screen: "" }

  # 0: kbhit

  - name:
      en: "kbhit: returns non-zero at once when no key is waiting"
      pt: "kbhit: retorna logo um valor diferente de 0 quando não há tecla"
    steps:
      - call: kbhit
      - expect: { returned: { call: kbhit, r0: { $not: 0 } } }

  - name:
      en: "kbhit: returns 0 when a key is waiting"
      pt: "kbhit: retorna 0 quando há uma tecla"
    steps:
      - type: "a"
      - call: kbhit
      - expect: { returned: { call: kbhit, r0: 0 } }

  - name:
      en: "kbhit: leaves the key for getchar"
      pt: "kbhit: deixa a tecla para o getchar"
    steps:
      - type: "a"
      - call: kbhit
      - call: kbhit
      - expect: { returned: { call: kbhit, r0: 0 } }
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x61 } }

  - name:
      en: "kbhit: returns non-zero again once getchar has taken the key"
      pt: "kbhit: volta a retornar diferente de 0 depois que o getchar pega a tecla"
    steps:
      - type: "a"
      - call: getchar
      - call: kbhit
      - expect: { returned: { call: kbhit, r0: { $not: 0 } } }

  # 1: getchar

  - name:
      en: "getchar: returns a key typed earlier, with a high byte of 0"
      pt: "getchar: retorna uma tecla digitada antes, com o byte alto em 0"
    steps:
      - type: "a"
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x61 } }

  - name:
      en: "getchar: waits until a key is typed"
      pt: "getchar: espera até que uma tecla seja digitada"
    steps:
      - call: getchar
      - wait: 1s
      - expect: { returns: [] }
      - type: "Z"
      - expect: { returned: { call: getchar, r0: 0x5a } }

  - name:
      en: "getchar: returns each key once"
      pt: "getchar: retorna cada tecla uma só vez"
    steps:
      - type: "a"
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x61 } }
      - call: getchar
      - type: "b"
      - expect: { returned: { call: getchar, r0: 0x62 } }
      - call: getchar
      - type: "b"
      - expect: { returns: [{ r0: 0x61 }, { r0: 0x62 }, { r0: 0x62 }] }

  - name:
      en: "getchar: returns the codes of Enter and Backspace"
      pt: "getchar: retorna os códigos de Enter e Backspace"
    steps:
      - call: getchar
      - type: "<Enter>"
      - expect: { returned: { call: getchar, r0: 0x0d } }
      - call: getchar
      - type: "<BS>"
      - expect: { returned: { call: getchar, r0: 0x08 } }

  - name:
      en: "getchar: does not show the key"
      pt: "getchar: não mostra a tecla"
    steps:
      - call: getchar
      - type: "a"
      - expect: { screen: "" }

  # 2: putchar

  - name:
      en: "putchar, left: writes at the cursor, advances it and returns 0"
      pt: "putchar, esquerda: escreve no cursor, avança-o e retorna 0"
    steps:
      - { call: putchar, with: { area: 0, char: "A" } }
      - expect: { screen: "A", returned: { call: putchar, r0: 0 } }
      - { call: putchar, with: { area: 0, char: " " } }
      - { call: putchar, with: { area: 0, char: "!" } }
      - { call: putchar, with: { area: 0, char: "z" } }
      - expect: { screen: "A !z", returned: { call: putchar, r0: 0 } }

  - name:
      en: "putchar, left: takes no notice of the position"
      pt: "putchar, esquerda: não leva em conta a posição"
    steps:
      - { call: putchar, with: { area: 0, char: "a", position: 5 } }
      - { call: putchar, with: { area: 0, char: "b", position: 99 } }
      - expect: { screen: "ab", returned: { call: putchar, r0: 0 } }

  - name:
      en: "putchar, left: BS moves the cursor back without erasing"
      pt: "putchar, esquerda: BS recua o cursor sem apagar"
    steps:
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - { call: putchar, with: { area: 0, char: "c" } }
      - { call: putchar, with: { area: 0, char: 0x08 } }
      - { call: putchar, with: { area: 0, char: 0x08 } }
      - expect: { screen: "abc", returned: { call: putchar, r0: 0 } }
      - { call: putchar, with: { area: 0, char: "X" } }
      - expect: { screen: "aXc" }

  - name:
      en: "putchar, left: BS leaves the cursor in cell 0"
      pt: "putchar, esquerda: BS deixa o cursor na posição 0"
    steps:
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: 0x08 } }
      - { call: putchar, with: { area: 0, char: 0x08 } }
      - { call: putchar, with: { area: 0, char: 0x08 } }
      - { call: putchar, with: { area: 0, char: "X" } }
      - { call: putchar, with: { area: 0, char: "Y" } }
      - expect: { screen: "XY" }

  - name:
      en: "putchar, left: CR moves the cursor to cell 0 without erasing"
      pt: "putchar, esquerda: CR leva o cursor à posição 0 sem apagar"
    steps:
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - { call: putchar, with: { area: 0, char: "c" } }
      - { call: putchar, with: { area: 0, char: 0x0d } }
      - expect: { screen: "abc", returned: { call: putchar, r0: 0 } }
      - { call: putchar, with: { area: 0, char: "X" } }
      - expect: { screen: "Xbc" }

  - name:
      en: "putchar, left: LF blanks only the left area and leaves the cursor"
      pt: "putchar, esquerda: LF limpa só a área esquerda e não move o cursor"
    steps:
      - { call: putchar, with: { area: 1, char: "R", position: 0 } }
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - { call: putchar, with: { area: 0, char: 0x0a } }
      - expect: { screen: "                        R", returned: { call: putchar, r0: 0 } }
      - { call: putchar, with: { area: 0, char: "X" } }
      - expect: { screen: "  X                     R" }

  - name:
      en: "putchar, left: ignores FF and other controls"
      pt: "putchar, esquerda: ignora FF e outros controles"
    steps:
      - { call: putchar, with: { area: 1, char: "R", position: 0 } }
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: 0x0c } }
      - { call: putchar, with: { area: 0, char: 0x1f } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - expect: { screen: "ab                      R" }

  - name:
      en: "putchar, left: drops characters after cell 23, and still obeys controls"
      pt: "putchar, esquerda: descarta caracteres após a posição 23, e ainda obedece aos controles"
    steps:
      - &dot { call: putchar, with: { area: 0, char: "." } }
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - *dot
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - { call: putchar, with: { area: 0, char: "c" } }
      - expect: { screen: ".......................a" }
      - { call: putchar, with: { area: 0, char: 0x08 } }
      - { call: putchar, with: { area: 0, char: "X" } }
      - { call: putchar, with: { area: 0, char: 0x0d } }
      - { call: putchar, with: { area: 0, char: "Y" } }
      - expect: { screen: "Y......................X" }
      - { call: putchar, with: { area: 0, char: 0x0a } }
      - expect: { screen: "" }

  - name:
      en: "putchar, right: writes at positions 0 to 11 and returns 0"
      pt: "putchar, direita: escreve nas posições 0 a 11 e retorna 0"
    steps:
      - { call: putchar, with: { area: 1, char: "A", position: 0 } }
      - expect: { screen: "                        A", returned: { call: putchar, r0: 0 } }
      - { call: putchar, with: { area: 1, char: "z", position: 11 } }
      - { call: putchar, with: { area: 1, char: "!", position: 5 } }
      - expect: { screen: "                        A    !     z", returned: { call: putchar, r0: 0 } }
      - { call: putchar, with: { area: 1, char: " ", position: 0 } }
      - expect: { screen: "                             !     z" }

  - name:
      en: "putchar, right: is any area but 0"
      pt: "putchar, direita: é qualquer área diferente de 0"
    steps:
      - { call: putchar, with: { area: 2, char: "a", position: 0 } }
      - { call: putchar, with: { area: 0x100, char: "b", position: 1 } }
      - { call: putchar, with: { area: 0xffff, char: "c", position: 2 } }
      - expect: { screen: "                        abc" }

  - name:
      en: "putchar, right: leaves the left cursor alone"
      pt: "putchar, direita: não mexe no cursor da esquerda"
    steps:
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 1, char: "R", position: 3 } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - expect: { screen: "ab                         R" }

  - name:
      en: "putchar, right: refuses a position past 11 with an error"
      pt: "putchar, direita: recusa com erro uma posição maior que 11"
    steps:
      - { call: putchar, with: { area: 1, char: "a", position: 12 } }
      - expect: { screen: "", returned: { call: putchar, r0: { $not: 0 } } }
      - { call: putchar, with: { area: 1, char: "b", position: 0xffff } }
      - expect: { screen: "", returned: { call: putchar, r0: { $not: 0 } } }

  - name:
      en: "putchar, right: FF blanks only the right area"
      pt: "putchar, direita: FF limpa só a área direita"
    steps:
      - { call: putchar, with: { area: 0, char: "L" } }
      - { call: putchar, with: { area: 1, char: "a", position: 0 } }
      - { call: putchar, with: { area: 1, char: "b", position: 11 } }
      - { call: putchar, with: { area: 1, char: 0x0c, position: 0 } }
      - expect: { screen: "L", returned: { call: putchar, r0: 0 } }

  - name:
      en: "putchar, right: ignores BS, CR, LF and other controls"
      pt: "putchar, direita: ignora BS, CR, LF e outros controles"
    steps:
      - { call: putchar, with: { area: 0, char: "L" } }
      - { call: putchar, with: { area: 1, char: "a", position: 0 } }
      - { call: putchar, with: { area: 1, char: 0x08, position: 0 } }
      - { call: putchar, with: { area: 1, char: 0x0d, position: 0 } }
      - { call: putchar, with: { area: 1, char: 0x0a, position: 0 } }
      - { call: putchar, with: { area: 1, char: 0x1f, position: 0 } }
      - { call: putchar, with: { area: 0, char: "M" } }
      - expect: { screen: "LM                      a" }

  - name:
      en: "putchar: refuses a code that is not ASCII with an error"
      pt: "putchar: recusa com erro um código que não é ASCII"
    steps:
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putchar, with: { area: 0, char: 0x80 } }
      - expect: { returned: { call: putchar, r0: { $not: 0 } } }
      - { call: putchar, with: { area: 0, char: "b" } }
      - { call: putchar, with: { area: 1, char: "R", position: 0 } }
      - { call: putchar, with: { area: 1, char: 0x80, position: 0 } }
      - expect: { screen: "ab                      R", returned: { call: putchar, r0: { $not: 0 } } }

  # 3: putmsg

  - name:
      en: "putmsg, left: writes at the cursor, advances it and returns 0"
      pt: "putmsg, esquerda: escreve no cursor, avança-o e retorna 0"
    steps:
      - { call: putmsg, with: { area: 0, text: "Az 09" } }
      - expect: { screen: "Az 09", returned: { call: putmsg, r0: 0 } }
      - { call: putmsg, with: { area: 0, text: "" } }
      - { call: putmsg, with: { area: 0, text: "!?" } }
      - expect: { screen: "Az 09!?", returned: { call: putmsg, r0: 0 } }

  - name:
      en: "putmsg, left: shares the cursor with putchar"
      pt: "putmsg, esquerda: usa o mesmo cursor do putchar"
    steps:
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putmsg, with: { area: 0, text: "bc" } }
      - { call: putchar, with: { area: 0, char: "d" } }
      - expect: { screen: "abcd" }

  - name:
      en: "putmsg, left: obeys BS, CR and LF"
      pt: "putmsg, esquerda: obedece a BS, CR e LF"
    steps:
      - { call: putmsg, with: { area: 0, text: "abcd\b\bX\rY" } }
      - expect: { screen: "YbXd" }
      - { call: putmsg, with: { area: 0, text: "\nZ" } }
      - expect: { screen: " Z" }

  - name:
      en: "putmsg, left: skips other characters and goes on"
      pt: "putmsg, esquerda: pula os outros caracteres e continua"
    steps:
      - { call: putmsg, with: { area: 0, text: "a\x01b\fc\x80d" } }
      - expect: { screen: "abcd" }

  - name:
      en: "putmsg, left: drops what does not fit, and still obeys later controls"
      pt: "putmsg, esquerda: descarta o que não cabe, e ainda obedece aos controles seguintes"
    steps:
      - { call: putmsg, with: { area: 0, text: "abcdefghijklmnopqrstuvwxyz" } }
      - expect: { screen: "abcdefghijklmnopqrstuvwx" }
      - { call: putmsg, with: { area: 0, text: "12\rX" } }
      - expect: { screen: "Xbcdefghijklmnopqrstuvwx" }

  - name:
      en: "putmsg, right: writes from the position and returns 0"
      pt: "putmsg, direita: escreve a partir da posição e retorna 0"
    steps:
      - { call: putmsg, with: { area: 1, text: "abc", position: 2 } }
      - expect: { screen: "                          abc", returned: { call: putmsg, r0: 0 } }
      - { call: putmsg, with: { area: 1, text: "z", position: 11 } }
      - expect: { screen: "                          abc      z", returned: { call: putmsg, r0: 0 } }

  - name:
      en: "putmsg, right: is any area but 0, and leaves the left cursor alone"
      pt: "putmsg, direita: é qualquer área diferente de 0, e não mexe no cursor da esquerda"
    steps:
      - { call: putmsg, with: { area: 0, text: "L" } }
      - { call: putmsg, with: { area: 2, text: "ab", position: 0 } }
      - { call: putmsg, with: { area: 0xffff, text: "cd", position: 2 } }
      - { call: putmsg, with: { area: 0, text: "M" } }
      - expect: { screen: "LM                      abcd" }

  - name:
      en: "putmsg, right: refuses a position past 11 with an error"
      pt: "putmsg, direita: recusa com erro uma posição maior que 11"
    steps:
      - { call: putmsg, with: { area: 1, text: "ab", position: 12 } }
      - expect: { screen: "", returned: { call: putmsg, r0: { $not: 0 } } }
      - { call: putmsg, with: { area: 1, text: "ab", position: 0xffff } }
      - expect: { screen: "", returned: { call: putmsg, r0: { $not: 0 } } }

  - name:
      en: "putmsg, right: obeys FF"
      pt: "putmsg, direita: obedece a FF"
    steps:
      - { call: putmsg, with: { area: 0, text: "L" } }
      - { call: putmsg, with: { area: 1, text: "abcdef", position: 0 } }
      - { call: putmsg, with: { area: 1, text: "\fXY", position: 0 } }
      - expect: { screen: "L                       XY" }

  - name:
      en: "putmsg, right: skips other characters and goes on"
      pt: "putmsg, direita: pula os outros caracteres e continua"
    steps:
      - { call: putmsg, with: { area: 0, text: "L" } }
      - { call: putmsg, with: { area: 1, text: "a\bb\rc\nd\x80e", position: 0 } }
      - expect: { screen: "L                       abcde" }

  - name:
      en: "putmsg, right: drops what does not fit, and still obeys a later FF"
      pt: "putmsg, direita: descarta o que não cabe, e ainda obedece a um FF seguinte"
    steps:
      - { call: putmsg, with: { area: 1, text: "abcdef", position: 8 } }
      - expect: { screen: "                                abcd" }
      - { call: putmsg, with: { area: 1, text: "uvwxyz\f", position: 8 } }
      - expect: { screen: "" }

  # 4: startline

  - name:
      en: "startline: returns 0 at once"
      pt: "startline: retorna 0 logo"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - expect: { screen: "", returned: { call: startline, r0: 0 } }

  - name:
      en: "startline: shows each key at the cursor"
      pt: "startline: mostra cada tecla no cursor"
    steps:
      - { call: putchar, with: { area: 0, char: ">" } }
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a"
      - expect: { screen: ">a" }
      - type: " Z9"
      - expect: { screen: ">a Z9" }

  - name:
      en: "startline: stores the keys in the buffer, one to a byte"
      pt: "startline: guarda as teclas no buffer, uma por byte"
    steps:
      - { call: startline, with: { buffer: 0x9001, max: 10 } }
      - type: "abc"
      - { call: peek, with: { address: 0x9001, length: 3 } }
      - expect: { returned: { bytes: [0x61, 0x62, 0x63] } }

  - name:
      en: "startline: Backspace steps back and blanks the cell"
      pt: "startline: Backspace recua e apaga a posição"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "abc<BS>"
      - expect: { screen: "ab" }
      - type: "<BS>X"
      - expect: { screen: "aX" }

  - name:
      en: "startline: Backspace takes the character out of the buffer"
      pt: "startline: Backspace tira o caractere do buffer"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "abc<BS><BS>XY"
      - { call: peek, with: { address: 0x9000, length: 3 } }
      - expect: { returned: { bytes: [0x61, 0x58, 0x59] } }

  - name:
      en: "startline: Enter ends the entry"
      pt: "startline: Enter encerra a entrada"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "ab<Enter>x"
      - expect: { absent: x }
      - { call: peek, with: { address: 0x9000, length: 2 } }
      - expect: { returned: { bytes: [0x61, 0x62] } }

  - name:
      en: "startline: reaching the maximum ends the entry"
      pt: "startline: atingir o máximo encerra a entrada"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 3 } }
      - type: "ab<BS>cde"
      - expect: { screen: "acd" }
      - { call: peek, with: { address: 0x9000, length: 3 } }
      - expect: { returned: { bytes: [0x61, 0x63, 0x64] } }

  - name:
      en: "startline: writes nothing beyond the buffer, but for a terminator"
      pt: "startline: não escreve além do buffer, a não ser um terminador"
    hint:
      en: "The buffer has only as many bytes as the maximum, in R4. What follows it is the application's."
      pt: "O buffer só tem tantos bytes quanto o máximo, em R4. O que vem depois é da aplicação."
    steps:
      - { call: poke, with: { address: 0x9000, bytes: "################" } }
      - { call: startline, with: { buffer: 0x9000, max: 3 } }
      - type: "abcdefg"
      - { call: peek, with: { address: 0x9005, length: 8 } }
      - expect: { returned: { bytes: [0x23, 0x23, 0x23, 0x23, 0x23, 0x23, 0x23, 0x23] } }

  - name:
      en: "startline: another startline begins anew, with its own buffer and maximum"
      pt: "startline: outro startline recomeça, com seu próprio buffer e máximo"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 3 } }
      - type: "ab"
      - { call: startline, with: { buffer: 0x9100, max: 4 } }
      - expect: { returned: { call: startline, r0: 0 } }
      - type: "cdefx"
      - expect: { absent: x }
      - { call: peek, with: { address: 0x9000, length: 2 } }
      - expect: { returned: { bytes: [0x61, 0x62] } }
      - { call: peek, with: { address: 0x9100, length: 4 } }
      - expect: { returned: { bytes: [0x63, 0x64, 0x65, 0x66] } }

  - name:
      en: "startline: takes a second line after the first has ended"
      pt: "startline: recebe uma segunda linha depois de encerrada a primeira"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "ab<Enter>"
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "XYZ"
      - expect: { contains: XYZ }
      - { call: peek, with: { address: 0x9000, length: 3 } }
      - expect: { returned: { bytes: [0x58, 0x59, 0x5a] } }

  - name:
      en: "startline: kbhit and getchar take no key from the line"
      pt: "startline: kbhit e getchar não tiram teclas da linha"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a"
      - call: kbhit
      - type: "b"
      - { call: getchar, await: false }
      - type: "cd"
      - expect: { screen: "abcd" }
      - { call: peek, with: { address: 0x9000, length: 4 } }
      - expect: { returned: { bytes: [0x61, 0x62, 0x63, 0x64] } }

  - name:
      en: "startline: putchar on the left is ignored, with an error"
      pt: "startline: putchar na esquerda é ignorado, com erro"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a"
      - { call: putchar, with: { area: 0, char: "X" } }
      - expect: { screen: "a", returned: { call: putchar, r0: { $not: 0 } } }
      - { call: putchar, with: { area: 0, char: 0x0a } }
      - expect: { screen: "a", returned: { call: putchar, r0: { $not: 0 } } }

  - name:
      en: "startline: putmsg on the left is ignored, with an error"
      pt: "startline: putmsg na esquerda é ignorado, com erro"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a"
      - { call: putmsg, with: { area: 0, text: "\rXY" } }
      - expect: { screen: "a", returned: { call: putmsg, r0: { $not: 0 } } }

  - name:
      en: "startline: the right area keeps working"
      pt: "startline: a área direita continua funcionando"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a"
      - { call: putchar, with: { area: 1, char: "X", position: 0 } }
      - expect: { returned: { call: putchar, r0: 0 } }
      - { call: putmsg, with: { area: 1, text: "YZ", position: 1 } }
      - type: "b"
      - expect: { screen: "ab                      XYZ", returned: { call: putmsg, r0: 0 } }

  - name:
      en: "startline: the left area works again after the entry"
      pt: "startline: a área esquerda volta a funcionar após a entrada"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a<Enter>"
      - { call: putchar, with: { area: 0, char: "X" } }
      - expect: { contains: X, returned: { call: putchar, r0: 0 } }
      - { call: putmsg, with: { area: 0, text: "YZ" } }
      - expect: { contains: XYZ, returned: { call: putmsg, r0: 0 } }

  - name:
      en: "startline: kbhit and getchar work again after the entry"
      pt: "startline: kbhit e getchar voltam a funcionar após a entrada"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a<Enter>z"
      - call: kbhit
      - expect: { returned: { call: kbhit, r0: 0 } }
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x7a } }

  # 5: getline

  - name:
      en: "getline 0 (reset): ends the entry and returns 0"
      pt: "getline 0 (reset): encerra a entrada e retorna 0"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "ab"
      - { call: getline, with: { param: 0 } }
      - expect: { returned: { call: getline, r0: 0 } }
      - type: "x"
      - expect: { absent: x }

  - name:
      en: "getline 0 (reset): returns 65535 when the entry has already ended"
      pt: "getline 0 (reset): retorna 65535 quando a entrada já terminou"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a<Enter>"
      - { call: getline, with: { param: 0 } }
      - expect: { returned: { call: getline, r0: 0xffff } }
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 0 } }
      - expect: { returned: { call: getline, r0: 0 } }
      - { call: getline, with: { param: 0 } }
      - expect: { returned: { call: getline, r0: 0xffff } }

  - name:
      en: "getline 1 (finished): returns 65535 during each entry"
      pt: "getline 1 (terminou): retorna 65535 durante cada entrada"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0xffff } }
      - type: "ab"
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0xffff } }
      - type: "<Enter>"
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0xffff } }

  - name:
      en: "getline 1 (finished): returns 0 after Enter"
      pt: "getline 1 (terminou): retorna 0 após Enter"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "ab<Enter>"
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0 } }
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0 } }

  - name:
      en: "getline 1 (finished): returns 0 once the maximum is reached"
      pt: "getline 1 (terminou): retorna 0 quando o máximo é atingido"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 2 } }
      - type: "ab"
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0 } }

  - name:
      en: "getline 1 (finished): returns 0 after a reset"
      pt: "getline 1 (terminou): retorna 0 após um reset"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 0 } }
      - { call: getline, with: { param: 1 } }
      - expect: { returned: { call: getline, r0: 0 } }

  - name:
      en: "getline 2 (time): counts from startline in units of 10 ms"
      pt: "getline 2 (tempo): conta desde o startline, em unidades de 10 ms"
    group: getline
    steps:
      - wait: 1s
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - wait: 1s
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }
      - type: "ab"
      - wait: 8800ms
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $min: 974, $max: 1026 } } }

  - name:
      en: "getline 2 (time): starts again with each startline"
      pt: "getline 2 (tempo): recomeça a cada startline"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - wait: 2s
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - wait: 1s
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }
      - type: "<Enter>"
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $max: 26 } } }

  - name:
      en: "getline 2 (time): stops at Enter"
      pt: "getline 2 (tempo): para no Enter"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - wait: 950ms
      - type: "<Enter>"
      - wait: 2s
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }

  - name:
      en: "getline 2 (time): stops at the maximum length"
      pt: "getline 2 (tempo): para no tamanho máximo"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 1 } }
      - wait: 950ms
      - type: "a"
      - wait: 2s
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }

  - name:
      en: "getline 2 (time): stops at a reset"
      pt: "getline 2 (tempo): para em um reset"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - wait: 1s
      - { call: getline, with: { param: 0 } }
      - wait: 2s
      - { call: getline, with: { param: 2 } }
      - expect: { returned: { call: getline, r0: { $min: 74, $max: 126 } } }

  - name:
      en: "getline 3 (buffer): returns the address given to startline"
      pt: "getline 3 (buffer): retorna o endereço dado ao startline"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 3 } }
      - expect: { returned: { call: getline, r0: 0x9000 } }
      - type: "ab"
      - { call: getline, with: { param: 3 } }
      - expect: { returned: { call: getline, r0: 0x9000 } }
      - { call: startline, with: { buffer: 0xa001, max: 10 } }
      - { call: getline, with: { param: 3 } }
      - expect: { returned: { call: getline, r0: 0xa001 } }

  - name:
      en: "getline 4 (size): counts the characters in the buffer"
      pt: "getline 4 (tamanho): conta os caracteres do buffer"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 0 } }
      - type: "abc"
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 3 } }
      - type: "<BS>"
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 2 } }

  - name:
      en: "getline 4 (size): starts again with each startline"
      pt: "getline 4 (tamanho): recomeça a cada startline"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "abc"
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 0 } }
      - type: "d"
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 1 } }

  - name:
      en: "getline 4 (size): keeps its value after the entry ends"
      pt: "getline 4 (tamanho): mantém o valor depois que a entrada termina"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 2 } }
      - type: "abc"
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 2 } }

  - name:
      en: "getline 4 (size): keeps its value after a reset"
      pt: "getline 4 (tamanho): mantém o valor após um reset"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "ab"
      - { call: getline, with: { param: 0 } }
      - type: "c"
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: 2 } }

  - name:
      en: "getline 4 (size): keeps its value after Enter, which it may count"
      pt: "getline 4 (tamanho): mantém o valor após o Enter, que pode ser contado"
    group: getline
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "ab<Enter>cde"
      - { call: getline, with: { param: 4 } }
      - expect: { returned: { call: getline, r0: { $anyOf: [2, 3] } } }

  - name:
      en: "getline: returns 65535 for any other selector, and the entry goes on"
      pt: "getline: retorna 65535 para qualquer outro seletor, e a entrada continua"
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: getline, with: { param: 5 } }
      - expect: { returned: { call: getline, r0: 0xffff } }
      - { call: getline, with: { param: 0x100 } }
      - expect: { returned: { call: getline, r0: 0xffff } }
      - { call: getline, with: { param: 0xffff } }
      - expect: { returned: { call: getline, r0: 0xffff } }
      - type: "a"
      - expect: { screen: "a" }

  - name:
      en: "reset: still works once every function has been used"
      pt: "reset: ainda funciona depois de usadas todas as funções"
    hint:
      en: "A reset leaves memory as it is, so nothing may write over the code at 0000."
      pt: "O reset não altera a memória, então nada pode escrever sobre o código em 0000."
    steps:
      - type: "a"
      - call: kbhit
      - call: getchar
      - { call: putchar, with: { area: 0, char: "a" } }
      - { call: putmsg, with: { area: 1, text: "bc" } }
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "d<Enter>"
      - { call: getline, with: { param: 4 } }
      - call: reset
      - wait: 403ms
      - expect: { screen: "" }

  # Rules, which hold in the runs of all the other requirements.

  - name:
      en: "rules: never writes into its code, and never runs its data"
      pt: "regras: nunca escreve no próprio código, nem executa dados"
    forbids: [writes-code, runs-data]

  - name:
      en: "rules: keeps the stack clear of the application, the code and the data"
      pt: "regras: mantém a pilha fora da aplicação, do código e dos dados"
    forbids: [stack-layout, stack-overflow]

  - name:
      en: "rules: the handler leaves the application running, with its registers as they were"
      pt: "regras: o tratador deixa a aplicação seguir, com os registradores como estavam"
    forbids: [handler-state, starvation]

  # Races. The key is tried at every instruction boundary, over two periods of the timer, since a handler
  # may treat every second tick differently. Races inside a function have lines of their own.

  - name:
      en: "races: getchar gets a key typed at any instant round a tick"
      pt: "corridas: getchar recebe uma tecla digitada em qualquer instante perto de uma interrupção do temporizador"
    explore: true
    options: &keys { allow: function-race }
    steps:
      - { call: getchar, await: false }
      - wait: 1ms
      - race: { lanes: [[{ type: "a" }]] }
      - expect: { returned: { call: getchar, r0: 0x61 } }

  - name:
      en: "races: getchar gets a key typed at any instant of a call to kbhit"
      pt: "corridas: getchar recebe uma tecla digitada em qualquer instante de uma chamada a kbhit"
    explore: true
    options: *keys
    steps:
      - { call: kbhit, await: false }
      - race: { within: 2ms, lanes: [[{ type: "a" }]] }
      - call: getchar
      - expect: { returned: { call: getchar, r0: 0x61 } }

  - name:
      en: "races: line entry gets a key typed at any instant round a tick"
      pt: "corridas: a entrada de linha recebe uma tecla digitada em qualquer instante perto de uma interrupção do temporizador"
    explore: true
    options: *keys
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - race: { lanes: [[{ type: "a" }]] }
      - expect: { screen: "a" }

  # The tick and a key are tried at every instruction of each call. What comes of it must be what
  # would come of them just before the call, or just after.

  - name:
      en: "races: startline gives the same wherever a tick or a key falls in it"
      pt: "corridas: startline dá o mesmo resultado onde quer que caia uma interrupção"
    hint:
      en: "Set every variable of the line before turning entry on, or disable interrupts meanwhile."
      pt: "Ajuste todas as variáveis da linha antes de ligar a entrada, ou desabilite as interrupções enquanto isso."
    explore: true
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a<Enter>"
      - { call: startline, with: { buffer: 0x9100, max: 5 } }
      - type: "b"
      - { call: startline, with: { buffer: 0x9200, max: 10 } }

  - name:
      en: "races: getline gives the same wherever a tick or a key falls in it"
      pt: "corridas: getline dá o mesmo resultado onde quer que caia uma interrupção"
    hint:
      en: "The handler can change a variable between the instruction that reads it and the one that writes it."
      pt: "O tratador pode alterar uma variável entre a instrução que a lê e a que a escreve."
    explore: true
    options: { allow: "function-race:startline" }
    steps:
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - type: "a"
      - { call: getline, with: { param: 1 } }
      - { call: getline, with: { param: 2 } }
      - { call: getline, with: { param: 3 } }
      - { call: getline, with: { param: 4 } }
      - { call: getline, with: { param: 0 } }

  - name:
      en: "races: the other functions give the same wherever a tick or a key falls in them"
      pt: "corridas: as outras funções dão o mesmo resultado onde quer que caia uma interrupção"
    explore: true
    options: { allow: "function-race:startline" }
    steps:
      - call: kbhit
      - type: "a"
      - call: kbhit
      - call: getchar
      - { call: putchar, with: { area: 0, char: "b" } }
      - { call: putmsg, with: { area: 0, text: "cd" } }
      - { call: startline, with: { buffer: 0x9000, max: 10 } }
      - { call: putchar, with: { area: 1, char: "e" } }
      - { call: putmsg, with: { area: 1, text: "fg" } }
