package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/words"
)

// A tally sums up one position of the lines so far.
type tally struct {
	count, sum, squares, least, most float64
}

func (t *tally) add(walk float64) {
	if math.IsNaN(walk) {
		return
	}
	if t.count == 0 {
		t.least, t.most = walk, walk
	}
	t.count++
	t.sum += walk
	t.squares += walk * walk
	t.least = min(t.least, walk)
	t.most = max(t.most, walk)
}

// formulas are the ways in which a line may follow from others. Sums and means may be rounded.
var formulas = []struct {
	name  string
	gives func(t tally, walk float64) bool
}{
	{"total", func(t tally, walk float64) bool { return math.Abs(walk-t.sum) <= t.sum/500 }},
	{"mean", func(t tally, walk float64) bool {
		return math.Abs(walk-t.sum/t.count) <= min(max(0.51, walk/500), (t.most-t.least)/20)
	}},
	{"standard deviation", func(t tally, walk float64) bool {
		spread := max(0, t.squares-t.sum*t.sum/t.count)
		isNear := func(deviation float64) bool {
			return math.Abs(walk-deviation) <= min(max(0.51, walk/500), deviation/20)
		}
		return isNear(math.Sqrt(spread/t.count)) || t.count > 1 && isNear(math.Sqrt(spread/(t.count-1)))
	}},
	{"range", func(t tally, walk float64) bool { return math.Abs(walk-(t.most-t.least)) <= walk/1e6 }},
	{"least", func(t tally, walk float64) bool { return walk == t.least }},
	{"greatest", func(t tally, walk float64) bool { return walk == t.most }},
}

// lines returns the walks of each stop, or each student, to a few of the other kind. A missing one is NaN.
func (w walks) lines(kind string) [][]float64 {
	const mostPositions, mostCells = 24, 4_000_000
	count, others := w.Size()
	if kind == "student" {
		count, others = others, count
	}
	width := min(others, mostPositions, mostCells/count)
	cells := slices.Repeat([]float64{math.NaN()}, count*width)
	for _, p := range w.Pairs {
		line := int(p.Stop)
		position := int(p.Student)
		if kind == "student" {
			line, position = position, line
		}
		if position < width && !math.IsInf(p.Distance, 1) {
			cells[line*width+position] = p.Distance
		}
	}
	return slices.Collect(slices.Chunk(cells, max(width, 1)))
}

// doubtDerived finds stops and students that follow from those before them, or after them, whatever their labels.
func (w walks) doubtDerived() error {
	if w.PlaceOfPoint == nil {
		return nil
	}
	var doubts, flags []string
	for _, kind := range []string{"stop", "student"} {
		lines := w.lines(kind)
		order := make([]int, len(lines))
		for i := range order {
			order[i] = i
		}
		found := map[int]string{}
		w.findDerived(kind, lines, order, found)
		slices.Reverse(order)
		w.findDerived(kind, lines, order, found)
		w.findOddOneOut(kind, lines, found)
		for _, i := range slices.Backward(order) {
			const mostShown = 12
			if found[i] != "" && len(doubts) < mostShown {
				place, flag := w.PlaceOfPoint(kind, i)
				doubts = append(doubts,
					fmt.Sprintf("%s: %q %s, so it looks like no %s", place, w.ids(kind)[i], found[i], kind))
				flags = append(flags, flag)
			}
		}
	}
	if doubts == nil {
		return nil
	}
	return fmt.Errorf("%s\nif so, pass %s; if all of it is distances, pass --as-is",
		strings.Join(doubts, "\n"), strings.Join(flags, " "))
}

func (w walks) ids(kind string) []string {
	if kind == "stop" {
		return w.Stops.IDs
	}
	return w.Students.IDs
}

// findDerived compares each line with all before it, and with those since the last subtotal.
func (w walks) findDerived(kind string, lines [][]float64, order []int, found map[int]string) {
	if len(lines) == 0 {
		return
	}
	all := make([]tally, len(lines[0]))
	group := slices.Clone(all)
	for step, i := range order {
		if found[i] == "" && w.maySumUp(kind, i, len(order)-step) {
			name := formulaOf(lines[i], all)
			if name == "" {
				name = formulaOf(lines[i], group)
			}
			if name != "" && !hasTwin(lines, i) {
				found[i] = "is the " + name + " of the others"
			}
		}
		if found[i] != "" {
			clear(group)
			continue
		}
		for k, walk := range lines[i] {
			all[k].add(walk)
			group[k].add(walk)
		}
	}
}

// maySumUp is false of a line that is labelled like its neighbour, as h2 is like h1. One with a
// number must be near the end.
func (w walks) maySumUp(kind string, i, fromEnd int) bool {
	const mostSummaries = 5
	ids := w.ids(kind)
	stem := words.Stem(ids[i])
	if stem == "" {
		return fromEnd <= mostSummaries
	}
	return (i == 0 || words.Stem(ids[i-1]) != stem) && (i+1 == len(ids) || words.Stem(ids[i+1]) != stem)
}

// hasTwin is true of siblings, where one may well be the least of the others.
func hasTwin(lines [][]float64, i int) bool {
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for k, line := range lines {
		if k != i && slices.EqualFunc(line, lines[i], same) {
			return true
		}
	}
	return false
}

// formulaOf names the formula that gives a line, or returns "". A few positions may be summaries
// themselves, and differ.
func formulaOf(line []float64, before []tally) string {
	const fewestValues, hitsPerMiss = 4, 4
	for _, formula := range formulas {
		var hits []float64
		misses := 0
		for k := 0; k < len(line) && misses <= len(line)/hitsPerMiss; k++ {
			switch t := before[k]; {
			case t.count == 0 && math.IsNaN(line[k]):
			case t.count == 0 || !formula.gives(t, line[k]):
				misses++
			case t.least < t.most:
				hits = append(hits, line[k])
			}
		}
		slices.Sort(hits)
		if distinct := len(slices.Compact(hits)); distinct >= fewestValues+hitsPerMiss*misses {
			return formula.name
		}
	}
	return ""
}
