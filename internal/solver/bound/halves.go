package bound

import (
	"math/bits"
	"slices"
)

// A halver adds up rows and halves the sum, in whole numbers, so the cut holds whatever Primal is.
type halver struct {
	// sum and touched are the cut being built, a block to a word.
	sum     []uint64
	touched []int32
	// lowered has the stops that the last cut counted once less.
	lowered []int32
}

// add takes rows whose demands add up to at most mostDemand. No row counts a stop more often than
// its demand, so no byte overflows.
func (h *halver) add(blocks []block) {
	for _, b := range blocks {
		if h.sum[b.first/blockStops] == 0 {
			h.touched = append(h.touched, b.first/blockStops)
		}
		h.sum[b.first/blockStops] += b.times
	}
}

// halve appends the cut to some blocks, and returns its demand. nearlyOpen has a low bit for each such stop.
func (h *halver) halve(to []block, demand int, nearlyOpen []uint64, notesLowered bool) ([]block, int32) {
	slices.Sort(h.touched)
	h.lowered = h.lowered[:0]
	// A stop opens at most once, so it may be counted once less for one less demand.
	for _, k := range h.touched {
		lowered := h.sum[k] & nearlyOpen[k]
		h.sum[k] -= lowered
		demand -= bits.OnesCount64(lowered)
		for ; lowered != 0 && notesLowered; lowered &= lowered - 1 {
			h.lowered = append(h.lowered, k*blockStops+int32(bits.TrailingZeros64(lowered)/8))
		}
	}
	demand = max(0, demand+1) / 2
	for _, k := range h.touched {
		times := atMost((h.sum[k]+lowBits)>>1&(0x7f*lowBits), uint64(demand))
		h.sum[k] = 0
		if times != 0 {
			to = append(to, block{times, k * blockStops})
		}
	}
	h.touched = h.touched[:0]
	return to, int32(demand)
}

// atMost lowers each byte to limit. All are below 128.
func atMost(bytes, limit uint64) uint64 {
	over := ((bytes | 0x80*lowBits) - limit*lowBits) >> 7 & lowBits * 0xff
	return bytes&^over | limit*lowBits&over
}
