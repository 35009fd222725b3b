package audit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/problem"
)

func (w walks) askIfCode(pair int, why string) error {
	return fmt.Errorf("%s: %s; if it means no route, pass --no-route %s, and if it is a real walk, --as-is",
		w.PlaceOfPair(pair), why, spell(w.Pairs[pair].Distance))
}

// doubtLongest finds a code far above all walks. It does harm only within the limit.
func (w walks) doubtLongest() error {
	var longest, next float64
	first, count := 0, 0
	for i, p := range w.Pairs {
		switch walk := p.Distance; {
		case math.IsInf(walk, 1):
		case walk > longest:
			next, longest = longest, walk
			first, count = i, 1
		case walk == longest:
			count++
		default:
			next = max(next, walk)
		}
	}
	const ninesApart, repeatedApart, aloneApart = 1.5, 5, 100
	isNines := longest >= 99 && strings.Trim(spell(longest), "9.") == ""
	standsApart := isNines && longest > ninesApart*next || count > 1 && longest > repeatedApart*next ||
		longest > aloneApart*next
	const fewestOthers = 5
	if !standsApart || longest > w.limit || next == 0 || len(slices.Compact(slices.Clone(w.positive))) <= fewestOthers {
		return nil
	}
	return w.askIfCode(first,
		fmt.Sprintf("%s stands apart from the other walks, which end at %s", spell(longest), spell(next)))
}

// doubtScale finds small numbers with fractions among large whole ones, as 1.250 is among 980 and 640.
func (w walks) doubtScale() error {
	const thousand, apart, fewestWhole = 1000, 3, 6
	largestFraction, first := 0.0, -1
	var whole []float64
	for _, walk := range w.positive {
		if walk == math.Trunc(walk) {
			whole = append(whole, walk)
		}
	}
	for i, p := range w.Pairs {
		if p.Distance != math.Trunc(p.Distance) && p.Distance > largestFraction {
			largestFraction, first = p.Distance, i
		}
	}
	// 1.000 and 2.000 are whole, and belong with the fractions.
	whole = slices.DeleteFunc(whole, func(walk float64) bool { return walk <= math.Ceil(largestFraction) })
	if first < 0 || len(whole) < fewestWhole || whole[len(whole)-1] >= thousand || whole[len(whole)/2] < thousand/10 ||
		whole[len(whole)/10] < apart*largestFraction {
		return nil
	}
	return fmt.Errorf("%s: %s stands among whole numbers such as %s, and only small numbers have a fraction; "+
		"if the point marks thousands, "+
		"pass --decimal comma; if these are in another unit, write it in every cell; "+
		"if they are as meant, pass --decimal point",
		w.PlaceOfPair(first), spell(largestFraction), spell(whole[len(whole)/2]))
}

// doubtZeros tells a code from homes that lie at their stops.
func (w walks) doubtZeros() error {
	const mostTried = 16
	// Rounding makes zeros of walks that are short against the others, so there zeros have company.
	short := w.median() / 20
	if w.positive[0] == math.Trunc(w.positive[0]) {
		short = max(short, 1)
	}
	var zeros []problem.Pair
	first := -1
	count := 0
	company := 0
	shortest := -1
	for i, p := range w.Pairs {
		switch {
		case p.Distance == 0:
			count++
			if first < 0 {
				first = i
			}
			if len(zeros) < mostTried {
				zeros = append(zeros, p)
			}
		case p.Distance <= short:
			company++
		}
		if p.Distance > 0 && (shortest < 0 || p.Distance < w.Pairs[shortest].Distance) {
			shortest = i
		}
	}
	const fewestWalks, many = 12, 3
	if count == 0 || len(w.positive) < fewestWalks {
		return nil
	}
	refuted, repeated := 0, 0
	for i, zero := range zeros {
		if w.isTooShort(zero) {
			refuted++
		}
		if slices.ContainsFunc(zeros[:i], func(p problem.Pair) bool {
			return p.Student == zero.Student || p.Stop == zero.Stop
		}) {
			repeated++
		}
	}
	// Walks that come from no map refute any short one. Then only the count can tell.
	onAMap := company < count*many && w.median() > 10*w.grain() && !w.isTooShort(w.Pairs[shortest])
	if refuted > 0 && (onAMap && 4*refuted >= len(zeros) ||
		count >= many && count > many*company && (repeated > 0 || 2*refuted > len(zeros))) {
		return w.askIfCode(first,
			fmt.Sprintf("a walk of 0 puts the home at the stop, which the other walks rule out (zeros: %d)", count))
	}
	return nil
}

// grain is 1 if the walks are whole numbers, and otherwise 0.
func (w walks) grain() float64 {
	if slices.ContainsFunc(w.positive, func(walk float64) bool { return walk != math.Trunc(walk) }) {
		return 0
	}
	return 1
}

// isTooShort reports whether the pair would be a short cut: from another stop to its home,
// on to its stop, and on to another home, in far less than the walk between those two.
func (w walks) isTooShort(link problem.Pair) bool {
	stops, students := w.Size()
	toHome := slices.Repeat([]float64{math.Inf(1)}, stops)
	fromStop := slices.Repeat([]float64{math.Inf(1)}, students)
	for _, p := range w.Pairs {
		if p.Student == link.Student {
			toHome[p.Stop] = p.Distance
		}
		if p.Stop == link.Stop {
			fromStop[p.Student] = p.Distance
		}
	}
	// Paths that go one way, and rounding, bend the rule a little.
	const leeway = 1.25
	slack := w.median()/10 + 2*w.grain()
	return slices.ContainsFunc(w.Pairs, func(p problem.Pair) bool {
		return !math.IsInf(p.Distance, 1) &&
			p.Distance > leeway*(toHome[p.Stop]+link.Distance+fromStop[p.Student])+slack
	})
}
