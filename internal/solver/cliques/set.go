package cliques

import (
	"iter"
	"math/bits"
)

// mostStops is the size of a set.
const mostStops = 256

// A set holds stops. It is a struct, and not an array, so that it stays in registers.
type set struct{ a, b, c, d uint64 }

var only = func() (sets [mostStops]set) {
	for stop := range sets {
		var words [4]uint64
		words[stop/64] = 1 << (stop % 64)
		sets[stop] = set{words[0], words[1], words[2], words[3]}
	}
	return sets
}()

func (s set) and(t set) set     { return set{s.a & t.a, s.b & t.b, s.c & t.c, s.d & t.d} }
func (s set) or(t set) set      { return set{s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d} }
func (s set) without(t set) set { return set{s.a &^ t.a, s.b &^ t.b, s.c &^ t.c, s.d &^ t.d} }
func (s set) meets(t set) bool  { return !s.and(t).isEmpty() }
func (s set) isEmpty() bool     { return s.a|s.b|s.c|s.d == 0 }

func (s set) size() int {
	return bits.OnesCount64(s.a) + bits.OnesCount64(s.b) + bits.OnesCount64(s.c) + bits.OnesCount64(s.d)
}

// first takes a set that is not empty.
func (s set) first() uint8 {
	switch {
	case s.a != 0:
		return uint8(bits.TrailingZeros64(s.a))
	case s.b != 0:
		return uint8(64 + bits.TrailingZeros64(s.b))
	case s.c != 0:
		return uint8(128 + bits.TrailingZeros64(s.c))
	}
	return uint8(192 + bits.TrailingZeros64(s.d))
}

func (s set) all() iter.Seq[uint8] {
	return func(yield func(uint8) bool) {
		for k, word := range [...]uint64{s.a, s.b, s.c, s.d} {
			for ; word != 0; word &= word - 1 {
				if !yield(uint8(64*k + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
