//go:build !purego

// Each function does what its portable version does, eight numbers at a time.

#include "go_asm.h"
#include "textflag.h"

// ADD_ACROSS leaves the sums of the lanes of Y0 and Y1 in X0 and X1.
#define ADD_ACROSS \
	VHADDPS      Y1, Y0, Y0 \
	VEXTRACTF128 $1, Y0, X1 \
	VADDPS       X1, X0, X0 \
	VHADDPS      X0, X0, X0 \
	VMOVSHDUP    X0, X1

// LOAD_BLOCK leaves the counts of the block at p in Y2, and its first stop in DX.
#define LOAD_BLOCK(p) \
	MOVL      block_first(p), DX \
	VPMOVZXBD block_times(p), Y2 \
	VCVTDQ2PS Y2, Y2

// func stepRowsAVX2(s *sweep, order []int32, rate float32) (total float64)
TEXT ·stepRowsAVX2(SB), NOSPLIT, $0-48
	MOVQ   s+0(FP), AX
	MOVQ   sweep_rows+rows_list(AX), R8
	MOVQ   sweep_rows+rows_blocks(AX), R9
	MOVQ   sweep_weights(AX), R10
	MOVQ   sweep_slack(AX), R11
	MOVQ   sweep_unclamped(AX), R12
	MOVQ   order_base+8(FP), R13
	MOVQ   order_len+16(FP), CX
	VMOVSS rate+32(FP), X12
	VXORPS Y13, Y13, Y13 // zero
	VXORPD X14, X14, X14 // the total
	JMP    more

row:
	MOVL   (R13), AX
	ADDQ   $4, R13
	IMUL3Q $row__size, AX, BX
	VMOVSS row_demand(R8)(BX*1), X8
	VMOVSS row_stiffness(R8)(BX*1), X9
	MOVL   row_first(R8)(BX*1), SI
	MOVL   row_end(R8)(BX*1), DI
	IMUL3Q $block__size, SI, SI
	IMUL3Q $block__size, DI, DI
	ADDQ   R9, SI
	ADDQ   R9, DI
	MOVQ   SI, BX
	VXORPS Y0, Y0, Y0 // served
	VXORPS Y1, Y1, Y1 // active

measure:
	LOAD_BLOCK(BX)
	VMOVUPS (R12)(DX*4), Y3
	VCMPPS  $1, Y3, Y13, Y4
	VANDPS  Y4, Y2, Y2
	VMULPS  Y2, Y3, Y3
	VMULPS  Y2, Y2, Y2
	VADDPS  Y3, Y0, Y0
	VADDPS  Y2, Y1, Y1
	ADDQ    $block__size, BX
	CMPQ    BX, DI
	JB      measure

	// X0 becomes the slack, and then what the weight loses.
	ADD_ACROSS
	VSUBSS    X8, X0, X0
	VMOVSS    X0, (R11)(AX*4)
	VADDSS    X9, X1, X1
	VMULSS    X12, X0, X0
	VDIVSS    X1, X0, X0
	VMOVSS    (R10)(AX*4), X5
	VMINSS    X5, X0, X0
	VSUBSS    X0, X5, X5
	VMOVSS    X5, (R10)(AX*4)
	VMULSS    X8, X5, X5
	VCVTSS2SD X5, X5, X5
	VADDSD    X5, X14, X14
	VUCOMISS  X13, X0
	JEQ       more
	VBROADCASTSS X0, Y0

spread:
	LOAD_BLOCK(SI)
	VFNMADD213PS (R12)(DX*4), Y0, Y2
	VMOVUPS      Y2, (R12)(DX*4)
	ADDQ         $block__size, SI
	CMPQ         SI, DI
	JB           spread

more:
	DECQ CX
	JGE  row
	VMOVSD X14, total+40(FP)
	VZEROUPPER
	RET

// STEP_STOPS moves eight stops at the offset, and leaves their overloads in Y2 and primal in Y3.
#define STEP_STOPS(offset) \
	VMOVUPS offset(SI), Y3     \
	VSUBPS  offset(DI), Y3, Y2 \
	VMAXPS  Y13, Y3, Y3        \
	VMOVUPS Y3, offset(DI)     \
	VADDPS  Y3, Y2, Y4         \
	VMOVUPS Y4, offset(SI)     \
	VMAXPS  Y13, Y2, Y2

// func stepStopsAVX2(unclamped, primal []float32) (overload, used float32)
TEXT ·stepStopsAVX2(SB), NOSPLIT, $0-56
	MOVQ   unclamped_base+0(FP), SI
	MOVQ   unclamped_len+8(FP), CX
	MOVQ   primal_base+24(FP), DI
	VXORPS Y13, Y13, Y13
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	JMP    more

stops:
	STEP_STOPS(0)
	VADDPS Y2, Y0, Y0
	VADDPS Y3, Y1, Y1
	ADDQ   $32, SI
	ADDQ   $32, DI

more:
	SUBQ $const_blockStops, CX
	JGE  stops
	ADD_ACROSS
	VMOVSS X0, overload+48(FP)
	VMOVSS X1, used+52(FP)
	VZEROUPPER
	RET

// The trials' lanes fill four vectors, so each of these macros is used four times.

#define SERVE(offset, served) \
	VMAXPS      offset(R12)(DX*1), Y13, Y5 \
	VFMADD231PS Y5, Y4, served

// WEIGH turns what is served into what the weight loses.
#define WEIGH(offset, served, total) \
	VMOVUPS     (trialRow_demand+offset)(R8), Y6 \
	VMOVUPS     (trialRow_weight+offset)(R8), Y5 \
	VSUBPS      Y6, served, served               \
	VMULPS      Y4, served, served               \
	VMINPS      Y5, served, served               \
	VSUBPS      served, Y5, Y5                   \
	VMOVUPS     Y5, (trialRow_weight+offset)(R8) \
	VFMADD231PS Y5, Y6, total

#define SPREAD(offset, loss) \
	VMOVUPS      offset(R12)(DX*1), Y5 \
	VFNMADD231PS loss, Y4, Y5          \
	VMOVUPS      Y5, offset(R12)(DX*1)

// LOAD_TERM leaves the count of the term at p in Y4, and its stop's offset in DX.
#define LOAD_TERM(p) \
	MOVL         trialTerm_stop(p), DX \
	SHLQ         $7, DX                \
	VBROADCASTSS trialTerm_times(p), Y4

// func stepTrialRowsAVX2(t *trialSweep, totals *lanes)
TEXT ·stepTrialRowsAVX2(SB), NOSPLIT, $0-16
	MOVQ   t+0(FP), AX
	MOVQ   trialSweep_rows(AX), R8
	MOVQ   trialSweep_rows+8(AX), CX
	MOVQ   trialSweep_terms(AX), R9
	MOVQ   trialSweep_unclamped(AX), R12
	MOVQ   R9, DI
	VXORPS Y13, Y13, Y13
	VXORPS Y8, Y8, Y8
	VXORPS Y9, Y9, Y9
	VXORPS Y10, Y10, Y10
	VXORPS Y11, Y11, Y11
	JMP    more

row:
	MOVQ   DI, SI
	MOVQ   DI, BX
	MOVL   trialRow_end(R8), DI
	IMUL3Q $trialTerm__size, DI, DI
	ADDQ   R9, DI
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3

measure:
	LOAD_TERM(BX)
	SERVE(0, Y0)
	SERVE(32, Y1)
	SERVE(64, Y2)
	SERVE(96, Y3)
	ADDQ $trialTerm__size, BX
	CMPQ BX, DI
	JB   measure

	VBROADCASTSS trialRow_rate(R8), Y4
	WEIGH(0, Y0, Y8)
	WEIGH(32, Y1, Y9)
	WEIGH(64, Y2, Y10)
	WEIGH(96, Y3, Y11)
	ADDQ   $trialRow__size, R8
	VORPS  Y0, Y1, Y5
	VORPS  Y2, Y3, Y6
	VORPS  Y5, Y6, Y5
	VPTEST Y5, Y5
	JEQ    more

spread:
	LOAD_TERM(SI)
	SPREAD(0, Y0)
	SPREAD(32, Y1)
	SPREAD(64, Y2)
	SPREAD(96, Y3)
	ADDQ $trialTerm__size, SI
	CMPQ SI, DI
	JB   spread

more:
	DECQ    CX
	JGE     row
	MOVQ    totals+8(FP), AX
	VMOVUPS Y8, 0(AX)
	VMOVUPS Y9, 32(AX)
	VMOVUPS Y10, 64(AX)
	VMOVUPS Y11, 96(AX)
	VZEROUPPER
	RET

#define CHARGE(offset) \
	STEP_STOPS(offset)         \
	VMOVUPS offset(AX), Y3     \
	VSUBPS  Y2, Y3, Y3         \
	VMOVUPS Y3, offset(AX)

// func stepTrialStopsAVX2(unclamped, primal []lanes, totals *lanes)
TEXT ·stepTrialStopsAVX2(SB), NOSPLIT, $0-56
	MOVQ   unclamped_base+0(FP), SI
	MOVQ   unclamped_len+8(FP), CX
	MOVQ   primal_base+24(FP), DI
	MOVQ   totals+48(FP), AX
	VXORPS Y13, Y13, Y13
	JMP    more

stop:
	CHARGE(0)
	CHARGE(32)
	CHARGE(64)
	CHARGE(96)
	ADDQ $128, SI
	ADDQ $128, DI

more:
	DECQ CX
	JGE  stop
	VZEROUPPER
	RET
