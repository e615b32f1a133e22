/** CESAR programs that work for ever, each with another mix of instructions. None comes back to a state soon. */
export const MIXES = {
  'register arithmetic': `
        MOV     #1,R0
again:  MOV     #100,R5
next:   ADD     R0,R1
        MOV     R1,R2
        ASL     R2
        ADC     R3
        SUB     R2,R4
        ROR     R4
        OR      R3,R2
        NOT     R2
        AND     R4,R2
        INC     R0
        NEG     R2
        SBC     R1
        ASR     R2
        ADD     R2,R3
        SOB     R5,next
        BR      again
`,
  'every addressing mode': `
again:  MOV     #cells,R1
        MOV     #links,R2
        MOV     #50,R5
next:   ADD     (R1)+,R0
        SUB     R0,-(R1)
        ADD     2(R1),(R1)
        MOV     ((R2)+),R3
        ADD     R3,(-(R2))
        ADD     (2(R2)),4(R1)
        INC     (4(R2))
        ADD     #77,total
        CMP     total,-2(R2)
        ADC     (R1)+
        SUB     (-2(R2)),-(R1)
        SOB     R5,next
        BR      again
total:  DW      0
cells:  DAW     1,2,3
        DW      total
links:  DAW     cells,cells+2,cells+4
`,
  'memory moves': `
again:  MOV     #one,R1
        MOV     #other,R2
        MOV     #250,R5
forth:  MOV     (R1)+,(R2)+
        MOV     (R1)+,(R2)+
        SOB     R5,forth
        MOV     #500,R5
back:   MOV     -(R2),-(R1)
        SOB     R5,back
        MOV     #100,R5
wipe:   CLR     (R2)+
        MOV     R5,200(R2)
        SOB     R5,wipe
        INC     one
        BR      again
one:    DAW     [500]
other:  DAW     [500]
`,
  'calls and the stack': `
        MOV     #H8000,R6
again:  MOV     #12,R0
        JSR     R7,fib
        JSR     R5,tally
        BR      again
fib:    CMP     R0,#2
        BLT     known
        DEC     R0
        MOV     R0,-(R6)
        JSR     R7,fib
        MOV     (R6),R1
        MOV     R0,(R6)
        MOV     R1,R0
        DEC     R0
        JSR     R7,fib
        ADD     (R6)+,R0
known:  RTS     R7
tally:  ADD     R0,R4
        RTS     R5
`,
  branches: `
again:  INC     R4
        MOV     R4,R0
        AND     #255,R0
        BEQ     again
next:   CMP     R0,#1
        BLE     again
        CCC     C
        ROR     R0
        BCC     next
        MOV     R0,R1
        ASL     R1
        BVS     again
        ADD     R1,R0
        BMI     again
        NOP
        ADD     #2,R0
        BHI     far
        BR      again
far:    JMP     next
`,
  'the byte area': `
again:  MOV     #HFFDC,R1
        MOV     #HFFC0,R2
        MOV     #16,R5
next:   TST     HFFDA
        BNE     again
        ADD     (R1),R0
        ADD     R5,R0
        MOV     R0,(R2)
        ADD     (R2),R3
        MOV     #32,(R1)
        INC     R1
        INC     R2
        SOB     R5,next
        BR      again
`,
  'a bit of everything': `
        MOV     #H8000,R6
again:  MOV     #table,R1
        MOV     #200,R2
next:   MOV     (R1),R0
        ADD     R3,R0
        JSR     R7,stir
        MOV     R0,(R1)+
        CMP     R0,-4(R1)
        BLT     smaller
        INC     count
smaller: SOB    R2,next
        BR      again
stir:   ROL     R0
        ADD     #12345,R3
        AND     #H7FFF,R0
        RTS     R7
count:  DW      0
        DW      0
table:  DAW     [200]
`,
};
