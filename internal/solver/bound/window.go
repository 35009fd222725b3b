package bound

import (
	"math"
	"math/bits"
	"slices"
)

// A window is small enough for its sums to fit a few machine words.
const windowStops = 128

// A set has a bit for each stop of a window, or for each row of its basis.
type set struct{ low, high uint64 }

func (a set) plus(b set) set { return set{a.low ^ b.low, a.high ^ b.high} }

func only(i int) set {
	if i < 64 {
		return set{low: 1 << i}
	}
	return set{high: 1 << (i - 64)}
}

// least returns windowStops for the empty set.
func (a set) least() int {
	if a.low != 0 {
		return bits.TrailingZeros64(a.low)
	}
	return 64 + bits.TrailingZeros64(a.high)
}

func (a set) rest() set {
	if a.low != 0 {
		return set{a.low & (a.low - 1), a.high}
	}
	return set{high: a.high & (a.high - 1)}
}

// A window is some costly stops that lie together, and the tight rows that
// have little cost outside them. Sums within it give short cuts.
type window struct {
	// stops come nearest first, and byCost costliest first.
	stops, byCost []int32
	rows          []windowRow
	// stopMark and rowMark say which window last met a stop or a tight row.
	stopMark, rowMark, rowPlace []int32
	mark                        int32
	order                       []uint64
}

type windowRow struct {
	stops set
	tight int32
	// loss is what the row takes from a cut's violation, besides its stops in the window.
	loss, size float32
}

func (w *window) reset(stops, rows int) {
	w.stopMark, w.rowMark, w.rowPlace, w.mark = zeroed(w.stopMark,
		stops), zeroed(w.rowMark, rows), zeroed(w.rowPlace, rows), 0
}

// growWindow takes the stops nearest to one, and returns the work done.
func (s *Separator) growWindow(seed int32, size int) (work int) {
	w := &s.window
	w.mark++
	w.stops = append(w.stops[:0], seed)
	w.stopMark[seed] = w.mark
	for k := 0; k < len(w.stops) && len(w.stops) < size; k++ {
		for _, i := range s.rowsOf[w.stops[k]] {
			t := &s.tight[i]
			if int(t.row) >= s.r.m.NumStudents() {
				break // cuts reach too far
			}
			if w.rowMark[i] == w.mark {
				continue
			}
			w.rowMark[i] = w.mark
			for _, stop := range s.odd[t.first:t.end] {
				if w.stopMark[stop] != w.mark && len(w.stops) < size {
					w.stopMark[stop] = w.mark
					w.stops = append(w.stops, stop)
				}
			}
		}
	}
	w.mark++
	w.order = w.order[:0]
	w.byCost = w.byCost[:0]
	w.rows = w.rows[:0]
	for _, stop := range w.stops {
		w.order = append(w.order, ranked(1-s.cost[stop], stop))
	}
	slices.Sort(w.order)
	for k, key := range w.order {
		stop, bit := int32(key), only(k)
		w.byCost = append(w.byCost, stop)
		const workPerRow, workPerStop = 4, 300 // nanoseconds
		work += workPerRow*len(s.rowsOf[stop]) + workPerStop
		for _, i := range s.rowsOf[stop] {
			if w.rowMark[i] != w.mark {
				w.rowMark[i] = w.mark
				w.rowPlace[i] = int32(len(w.rows))
				w.rows = append(w.rows, windowRow{tight: i, loss: s.tight[i].slack + s.tight[i].oddCost})
			}
			row := &w.rows[w.rowPlace[i]]
			row.stops = row.stops.plus(bit)
			row.loss -= s.cost[stop]
		}
	}
	return work
}

// ranked packs a number behind a key that is not negative, for a quick sort.
func ranked(key float32, number int32) uint64 {
	return uint64(math.Float32bits(key))<<32 | uint64(number)
}

// A parity is a sum of a window's rows, modulo two.
type parity struct {
	stops, basis set
	oddDemand    bool
}

const (
	mostLoss = 0.3
	// lossPerDemand ranks a long row behind a short one with the same loss.
	lossPerDemand = 0.005
	rowsPerStop   = 2
)

// bestSums returns the sums of rows whose cuts are the most violated for their
// length. Gaussian elimination takes the best rows first and clears the
// costliest stops first, and every sum on its way is tried.
func (s *Separator) bestSums() (sums [][]int32) {
	w := &s.window
	w.order = w.order[:0]
	for i := range w.rows {
		if row := &w.rows[i]; row.loss < mostLoss {
			row.loss = max(row.loss, 0)
			row.size = s.r.list[s.tight[row.tight].row].demand
			w.order = append(w.order, ranked(row.loss+lossPerDemand*row.size, int32(i)))
		}
	}
	slices.Sort(w.order)
	var pivots [windowStops]parity
	var basis [windowStops]windowRow
	var cost [windowStops]float32
	for k, stop := range w.byCost {
		cost[k] = s.cost[stop]
	}
	type choice struct {
		basis set
		tight int32
		score float32
	}
	var best [cutsPerWindow]choice
	for _, key := range w.order[:min(len(w.order), rowsPerStop*len(w.stops))] {
		row := w.rows[int32(key)]
		sum := parity{stops: row.stops, oddDemand: s.tight[row.tight].oddDemand}
		own := choice{tight: row.tight, score: best[len(best)-1].score}
		for k := sum.stops.least(); k < windowStops; k = sum.stops.least() {
			pivot := &pivots[k]
			if pivot.stops == (set{}) {
				sum.basis, basis[k] = sum.basis.plus(only(k)), row
				*pivot = sum
				break
			}
			sum = parity{sum.stops.plus(pivot.stops), sum.basis.plus(pivot.basis), sum.oddDemand != pivot.oddDemand}
			if !sum.oddDemand {
				continue
			}
			violation, size := 1-row.loss, row.size
			for odd := sum.stops; odd != (set{}) && violation > leastViolation; odd = odd.rest() {
				violation -= cost[odd.least()]
			}
			for rows := sum.basis; rows != (set{}) &&
				violation > max(leastViolation, own.score*size); rows = rows.rest() {
				other := &basis[rows.least()]
				violation -= other.loss
				size += other.size
			}
			if violation > max(leastViolation, own.score*size) {
				own.basis = sum.basis
				own.score = violation / size
			}
		}
		for i := range best {
			if own.score > best[i].score && own.basis != (set{}) {
				own, best[i] = best[i], own
			}
		}
	}
	for _, c := range best {
		if c.score > 0 {
			rows := []int32{s.tight[c.tight].row}
			for others := c.basis; others != (set{}); others = others.rest() {
				rows = append(rows, s.tight[basis[others.least()].tight].row)
			}
			sums = append(sums, rows)
		}
	}
	return sums
}
