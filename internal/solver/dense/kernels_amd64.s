//go:build !purego

// Each function does what its portable version does, for 32 stops or students at a time.

#include "go_asm.h"
#include "textflag.h"

// LOAD_PAIR loads a chunk of the block's row i into the low half of y, and of row i + 16 into the high half.
#define LOAD_PAIR(i, x, y) \
	MOVL        (4*(i))(R10), AX \
	MOVL        (4*(i)+64)(R10), BX \
	IMULQ       R9, AX \
	IMULQ       R9, BX \
	VMOVDQU     (R12)(AX*1), x \
	VINSERTI128 $1, (R12)(BX*1), y, y

// FOUR_ROWS interleaves the rows from 4q on, so that each four bytes are of one group, and keeps them on the stack.
#define FOUR_ROWS(q) \
	LOAD_PAIR(4*q, X0, Y0) \
	LOAD_PAIR(4*q+1, X1, Y1) \
	LOAD_PAIR(4*q+2, X2, Y2) \
	LOAD_PAIR(4*q+3, X3, Y3) \
	VPUNPCKLBW Y1, Y0, Y4 \
	VPUNPCKHBW Y1, Y0, Y5 \
	VPUNPCKLBW Y3, Y2, Y6 \
	VPUNPCKHBW Y3, Y2, Y7 \
	VPUNPCKLWD Y6, Y4, Y0 \
	VPUNPCKHWD Y6, Y4, Y1 \
	VPUNPCKLWD Y7, Y5, Y2 \
	VPUNPCKHWD Y7, Y5, Y3 \
	VMOVDQU    Y0, (32*q)(SP) \
	VMOVDQU    Y1, (32*q+128)(SP) \
	VMOVDQU    Y2, (32*q+256)(SP) \
	VMOVDQU    Y3, (32*q+384)(SP)

// FOUR_SLABS puts together the slabs of the chunk's groups from 4q on.
#define FOUR_SLABS(q) \
	VMOVDQU     (128*q)(SP), Y0 \
	VMOVDQU     (128*q+64)(SP), Y2 \
	VPUNPCKLDQ  (128*q+32)(SP), Y0, Y4 \
	VPUNPCKHDQ  (128*q+32)(SP), Y0, Y5 \
	VPUNPCKLDQ  (128*q+96)(SP), Y2, Y6 \
	VPUNPCKHDQ  (128*q+96)(SP), Y2, Y7 \
	VPUNPCKLQDQ Y6, Y4, Y0 \
	VPUNPCKHQDQ Y6, Y4, Y1 \
	VPUNPCKLQDQ Y7, Y5, Y2 \
	VPUNPCKHQDQ Y7, Y5, Y3 \
	VMOVDQU     Y0, (128*q)(DI) \
	VMOVDQU     Y1, (128*q+32)(DI) \
	VMOVDQU     Y2, (128*q+64)(DI) \
	VMOVDQU     Y3, (128*q+96)(DI)

// func transposeAVX2(panel []slab, rows []byte, rowBytes int, stops []int32)
TEXT ·transposeAVX2(SB), 0, $512-80
	MOVQ panel_base+0(FP), DI
	MOVQ rows_base+24(FP), R8
	MOVQ rowBytes+48(FP), R9
	MOVQ stops_base+56(FP), R10
	MOVQ stops_len+64(FP), CX
	LEAQ (R8)(R9*1), R13
	JMP  more

block:
	MOVQ R8, R12

chunk:
	FOUR_ROWS(0)
	FOUR_ROWS(1)
	FOUR_ROWS(2)
	FOUR_ROWS(3)
	FOUR_SLABS(0)
	FOUR_SLABS(1)
	FOUR_SLABS(2)
	FOUR_SLABS(3)
	ADDQ $512, DI
	ADDQ $16, R12
	CMPQ R12, R13
	JLT  chunk
	ADDQ $128, R10

more:
	SUBQ $32, CX
	JGE  block
	VZEROUPPER
	RET

// WEIGH_GROUP leaves in out, for each stop, the weight of its waiting students in group AX + i.
#define WEIGH_GROUP(i, out) \
	VPBROADCASTB   i(R10)(AX*1), Y2 \
	VPAND          (32*i)(SI)(BX*1), Y2, Y2 \
	VPSRLW         $4, Y2, Y3 \
	VPAND          Y15, Y2, Y2 \
	VPAND          Y15, Y3, Y3 \
	VBROADCASTI128 (32*i+table_low)(R8)(BX*1), Y4 \
	VBROADCASTI128 (32*i+table_high)(R8)(BX*1), Y5 \
	VPSHUFB        Y2, Y4, Y4 \
	VPSHUFB        Y3, Y5, Y5 \
	VPADDB         Y4, Y5, out

// func weighAVX2(panel []slab, tables []table, waiting []byte, caps, loads []uint16) (heaviest int)
TEXT ·weighAVX2(SB), NOSPLIT, $0-128
	MOVQ         panel_base+0(FP), SI
	MOVQ         tables_base+24(FP), R8
	MOVQ         tables_len+32(FP), R9
	MOVQ         waiting_base+48(FP), R10
	MOVQ         waiting_len+56(FP), R11
	MOVQ         caps_base+72(FP), R12
	MOVQ         caps_len+80(FP), CX
	MOVQ         loads_base+96(FP), DI
	SHLQ         $5, R11
	VPBROADCASTD lowBits<>(SB), Y15
	VPXOR        Y14, Y14, Y14       // the greatest loads
	JMP          more

block:
	VPXOR Y0, Y0, Y0 // an even stop's load, plus 256 times the next stop's
	VPXOR Y1, Y1, Y1 // the odd stops' loads
	XORQ  AX, AX
	XORQ  BX, BX

groups:
	WEIGH_GROUP(0, Y6)
	WEIGH_GROUP(1, Y7)
	VPADDB Y6, Y7, Y6
	VPADDW Y6, Y0, Y0
	VPSRLW $8, Y6, Y6
	VPADDW Y6, Y1, Y1
	ADDQ   $64, BX
	ADDQ   $2, AX
	CMPQ   AX, R9
	JLT    groups

	VPSLLW     $8, Y1, Y2
	VPSUBW     Y2, Y0, Y0
	VPUNPCKLWD Y1, Y0, Y2
	VPUNPCKHWD Y1, Y0, Y3
	VPERM2I128 $0x20, Y3, Y2, Y0
	VPERM2I128 $0x31, Y3, Y2, Y1
	VPMINUW    (R12), Y0, Y0
	VPMINUW    32(R12), Y1, Y1
	VMOVDQU    Y0, (DI)
	VMOVDQU    Y1, 32(DI)
	VPMAXUW    Y0, Y14, Y14
	VPMAXUW    Y1, Y14, Y14
	ADDQ       R11, SI
	ADDQ       $64, R12
	ADDQ       $64, DI

more:
	SUBQ $32, CX
	JGE  block

	// The greatest is the complement of the least complement.
	VEXTRACTI128 $1, Y14, X0
	VPMAXUW      X0, X14, X0
	VPCMPEQW     X1, X1, X1
	VPXOR        X1, X0, X0
	VPHMINPOSUW  X0, X0
	VMOVD        X0, AX
	NOTL         AX
	MOVWQZX      AX, AX
	MOVQ         AX, heaviest+120(FP)
	VZEROUPPER
	RET

// MISS_GROUP adds to Y0 the waiting students of group AX + i whom each stop does not serve.
#define MISS_GROUP(i) \
	VPBROADCASTB i(R10)(AX*1), Y1 \
	VMOVDQU      (32*i)(BX), Y2 \
	VPANDN       Y1, Y2, Y1 \
	VPOR         Y1, Y0, Y0

// func findServingAVX2(panel []slab, waiting []byte) (lane int)
TEXT ·findServingAVX2(SB), NOSPLIT, $0-56
	MOVQ  panel_base+0(FP), SI
	MOVQ  panel_len+8(FP), CX
	MOVQ  waiting_base+24(FP), R10
	MOVQ  waiting_len+32(FP), R11
	MOVQ  R11, R12
	SHLQ  $5, R12
	XORQ  DI, DI        // the block's first lane
	VPXOR Y15, Y15, Y15
	JMP   more

block:
	VPXOR Y0, Y0, Y0
	XORQ  AX, AX
	MOVQ  SI, BX

groups:
	MISS_GROUP(0)
	MISS_GROUP(1)
	MISS_GROUP(2)
	MISS_GROUP(3)
	MISS_GROUP(4)
	MISS_GROUP(5)
	MISS_GROUP(6)
	MISS_GROUP(7)
	VPCMPEQB  Y15, Y0, Y1
	VPMOVMSKB Y1, DX
	TESTL     DX, DX
	JZ        next
	ADDQ      $256, BX
	ADDQ      $8, AX
	CMPQ      AX, R11
	JLT       groups
	BSFL      DX, DX
	ADDQ      DX, DI
	JMP       done

next:
	ADDQ R12, SI
	ADDQ $32, DI

more:
	SUBQ R11, CX
	JGE  block
	MOVQ $-1, DI

done:
	MOVQ DI, lane+48(FP)
	VZEROUPPER
	RET

// ADD_ROW adds the term's number, in Y3, for the 32 students whose bits in Y2 are picked by groups.
#define ADD_ROW(groups, sums) \
	VPSHUFB  groups, Y2, Y4 \
	VPAND    Y13, Y4, Y4 \
	VPCMPEQB Y13, Y4, Y4 \
	VPAND    Y3, Y4, Y4 \
	VPADDUSB Y4, sums, sums

// func addRowsAVX2(sums []uint8, rows []byte, rowBytes int, terms []term)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-80
	MOVQ         sums_base+0(FP), DI
	MOVQ         sums_len+8(FP), CX
	MOVQ         rows_base+24(FP), R8
	MOVQ         rowBytes+48(FP), R9
	MOVQ         terms_base+56(FP), R10
	MOVQ         terms_len+64(FP), R11
	LEAQ         (R10)(R11*term__size), R11
	VMOVDQU      groupOfLane<>+0(SB), Y14
	VMOVDQU      groupOfLane<>+32(SB), Y15
	VPBROADCASTQ bitOfLane<>(SB), Y13
	JMP          more

students:
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	MOVQ  R10, SI
	JMP   moreTerms

term:
	MOVL         term_stop(SI), AX
	IMULQ        R9, AX
	VPBROADCASTQ (R8)(AX*1), Y2
	VPBROADCASTD term_times(SI), Y3
	ADD_ROW(Y14, Y0)
	ADD_ROW(Y15, Y1)
	ADDQ         $term__size, SI

moreTerms:
	CMPQ    SI, R11
	JLT     term
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	ADDQ    $64, DI
	ADDQ    $8, R8

more:
	SUBQ $64, CX
	JGE  students
	VZEROUPPER
	RET

// TABULATE writes table i, from the eight weights in the half of Y0 that halves picks.
#define TABULATE(i, halves) \
	VPERM2I128 $halves, Y0, Y0, Y1 \
	VPSHUFB    member<>+0(SB), Y1, Y2 \
	VPSHUFB    member<>+32(SB), Y1, Y3 \
	VPSHUFB    member<>+64(SB), Y1, Y4 \
	VPSHUFB    member<>+96(SB), Y1, Y5 \
	VPADDB     Y2, Y3, Y2 \
	VPADDB     Y4, Y5, Y4 \
	VPADDB     Y2, Y4, Y2 \
	VMOVDQU    Y2, (32*i)(DI)

// func shiftAVX2(fine []int16, service []uint8, tables []table, by move) (total int)
TEXT ·shiftAVX2(SB), NOSPLIT, $0-88
	MOVQ         fine_base+0(FP), SI
	MOVQ         fine_len+8(FP), CX
	MOVQ         service_base+24(FP), R8
	MOVQ         tables_base+48(FP), DI
	LEAQ         by+72(FP), AX
	VPBROADCASTW move_gain(AX), Y15
	VPBROADCASTW move_loss(AX), Y14
	VPBROADCASTW move_most(AX), Y13
	VPCMPEQW     Y12, Y12, Y12
	VPSRLW       $15, Y12, Y12
	VPSLLW       $(const_fineBits-1), Y12, Y11 // a half
	VPSLLW       $const_fineBits, Y12, Y12     // one
	VPXOR        Y10, Y10, Y10                 // zero
	VPXOR        Y9, Y9, Y9                    // the total
	JMP          more

students:
	VMOVDQU   (SI), Y1
	VPMOVZXBW (R8), Y2
	VPMULLW   Y14, Y2, Y2
	VPADDW    Y15, Y1, Y0
	VPSUBW    Y2, Y0, Y0
	VPMAXSW   Y12, Y0, Y0
	VPMINSW   Y13, Y0, Y0
	VPSIGNW   Y1, Y0, Y0
	VMOVDQU   Y0, (SI)
	VPADDW    Y11, Y0, Y0
	VPSRLW    $const_fineBits, Y0, Y0
	VPSADBW   Y10, Y0, Y1
	VPADDQ    Y1, Y9, Y9
	TABULATE(0, 0x00)
	TABULATE(1, 0x11)
	ADDQ      $32, SI
	ADDQ      $16, R8
	ADDQ      $64, DI

more:
	SUBQ         $16, CX
	JGE          students
	VEXTRACTI128 $1, Y9, X0
	VPADDQ       X0, X9, X0
	VPSRLDQ      $8, X0, X1
	VPADDQ       X1, X0, X0
	VMOVQ        X0, total+80(FP)
	VZEROUPPER
	RET

// func markHeavyAVX2(marks []byte, loads []uint16, least int)
TEXT ·markHeavyAVX2(SB), NOSPLIT, $0-56
	MOVQ         marks_base+0(FP), DI
	MOVQ         loads_base+24(FP), SI
	MOVQ         loads_len+32(FP), CX
	MOVQ         least+48(FP), AX
	DECQ         AX
	VMOVD        AX, X15
	VPBROADCASTW X15, Y15
	JMP          more

block:
	VMOVDQU   (SI), Y0
	VMOVDQU   32(SI), Y1
	VPCMPGTW  Y15, Y0, Y0
	VPCMPGTW  Y15, Y1, Y1
	VPACKSSWB Y1, Y0, Y0
	VPERMQ    $0xd8, Y0, Y0
	VPMOVMSKB Y0, AX
	MOVL      AX, (DI)
	ADDQ      $64, SI
	ADDQ      $4, DI

more:
	SUBQ $32, CX
	JGE  block
	VZEROUPPER
	RET

DATA  lowBits<>(SB)/4, $0x0f0f0f0f
GLOBL lowBits<>(SB), RODATA|NOPTR, $4

DATA  bitOfLane<>(SB)/8, $0x8040201008040201
GLOBL bitOfLane<>(SB), RODATA|NOPTR, $8

DATA  groupOfLane<>+0(SB)/8, $0x0000000000000000
DATA  groupOfLane<>+8(SB)/8, $0x0101010101010101
DATA  groupOfLane<>+16(SB)/8, $0x0202020202020202
DATA  groupOfLane<>+24(SB)/8, $0x0303030303030303
DATA  groupOfLane<>+32(SB)/8, $0x0404040404040404
DATA  groupOfLane<>+40(SB)/8, $0x0505050505050505
DATA  groupOfLane<>+48(SB)/8, $0x0606060606060606
DATA  groupOfLane<>+56(SB)/8, $0x0707070707070707
GLOBL groupOfLane<>(SB), RODATA|NOPTR, $64

// For each of the four members of a half group, the byte of its weight in the subsets that have it. 0x80 gives 0.
DATA  member<>+0(SB)/8, $0x0080008000800080
DATA  member<>+8(SB)/8, $0x0080008000800080
DATA  member<>+16(SB)/8, $0x0880088008800880
DATA  member<>+24(SB)/8, $0x0880088008800880
DATA  member<>+32(SB)/8, $0x0202808002028080
DATA  member<>+40(SB)/8, $0x0202808002028080
DATA  member<>+48(SB)/8, $0x0a0a80800a0a8080
DATA  member<>+56(SB)/8, $0x0a0a80800a0a8080
DATA  member<>+64(SB)/8, $0x0404040480808080
DATA  member<>+72(SB)/8, $0x0404040480808080
DATA  member<>+80(SB)/8, $0x0c0c0c0c80808080
DATA  member<>+88(SB)/8, $0x0c0c0c0c80808080
DATA  member<>+96(SB)/8, $0x8080808080808080
DATA  member<>+104(SB)/8, $0x0606060606060606
DATA  member<>+112(SB)/8, $0x8080808080808080
DATA  member<>+120(SB)/8, $0x0e0e0e0e0e0e0e0e
GLOBL member<>(SB), RODATA|NOPTR, $128
