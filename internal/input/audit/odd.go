package audit

import (
	"math"
	"slices"

	"stopcover/internal/input/words"
)

// findOddOneOut catches the summaries that rounding or missing walks hide from the formulas. Such a line
// has a word at the edge of numbered labels, and unlike a place it is the least nowhere, or everywhere.
func (w walks) findOddOneOut(kind string, lines [][]float64, found map[int]string) {
	const fewestNumbered, mostOdd, fewestPositions = 3, 4, 4
	ids := w.ids(kind)
	isNumbered := func(id string) bool { return words.Stem(id) != id && words.Stem(id) == words.Stem(ids[len(ids)/2]) }
	first := slices.IndexFunc(ids, isNumbered)
	end := max(first, 0)
	for end < len(lines) && isNumbered(ids[end]) {
		end++
	}
	if first < 0 || end-first < fewestNumbered || len(lines)-(end-first) > mostOdd {
		return
	}
	numbered := make([]tally, len(lines[0]))
	for _, line := range lines[first:end] {
		for k, walk := range line {
			numbered[k].add(walk)
		}
	}
	for i, line := range lines {
		if id := ids[i]; words.Stem(id) != id || found[i] != "" || id == w.school || words.Has(id, words.School) {
			continue
		}
		above, below := 0, 0
		for k, walk := range line {
			switch t := numbered[k]; {
			case math.IsNaN(walk) || t.count == 0:
			case walk > t.least:
				above++
			default:
				below++
			}
		}
		if min(above, below) == 0 && above+below >= fewestPositions && !hasTwin(lines, i) {
			found[i] = "is labelled unlike the others, and may sum them up"
		}
	}
}
