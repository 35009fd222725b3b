package bound

import (
	"iter"
	"math/bits"
)

// blockStops is the width of a vector of float32, and the bytes in a word.
const blockStops = 8

// A block holds how many times a row counts each of eight consecutive stops,
// a byte each. On a map a row's stops are neighbours, so it has few blocks.
type block struct {
	times uint64
	first int32
}

// A row asks that its open stops, each counted some number of times, add up to
// at least demand. A student is the case of ones throughout; other rows are cuts.
type row struct {
	// Its blocks are those from first up to end.
	first, end int32
	demand     float32
	// stiffness shortens its steps.
	stiffness float32
}

// rows are laid out for the sweeps, whose assembly depends on these types.
type rows struct {
	list   []row
	blocks []block
}

func (r *rows) blocksOf(i int32) []block { return r.blocks[r.list[i].first:r.list[i].end] }

// terms yields each stop of some blocks, with the times that it counts.
func terms(blocks []block) iter.Seq2[int32, int32] {
	return func(yield func(stop, times int32) bool) {
		for _, b := range blocks {
			for times := b.times; times != 0; {
				shift := bits.TrailingZeros64(times) &^ 7
				if !yield(b.first+int32(shift>>3), int32(times>>shift&0xff)) {
					return
				}
				times &^= 0xff << shift
			}
		}
	}
}

// count adds a term to the row being built, whose stops must come in ascending order.
func (r *rows) count(stop, times int32) {
	first := stop &^ (blockStops - 1)
	last := len(r.blocks) - 1
	if last < int(r.built()) || r.blocks[last].first != first {
		r.blocks = append(r.blocks, block{first: first})
		last++
	}
	r.blocks[last].times |= uint64(times) << (8 * uint32(stop-first) & 63)
}

func (r *rows) built() int32 {
	if len(r.list) == 0 {
		return 0
	}
	return r.list[len(r.list)-1].end
}

// damping shortens the steps of long rows, which would otherwise oscillate.
const damping = 0.12

// finish ends the row being built. squares is the sum of its squared counts.
func (r *rows) finish(demand, squares int32) {
	r.list = append(r.list, row{r.built(), int32(len(r.blocks)), float32(demand), 1 + damping*float32(squares)})
}

func padded(stops int) int { return (stops + blockStops - 1) &^ (blockStops - 1) }
