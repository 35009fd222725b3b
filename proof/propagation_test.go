package proof_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// A plainLearner follows docs/proofs.md to the letter, with none of the checker's watches and short cuts.
// A literal is a variable's number, or its negative.
type plainLearner struct {
	random    *rng.Source
	variables []int
	next      int
	isCharged map[int]bool
	tallies   map[int][]int
	clauses   [][]int
	// learnt has the positions in clauses. A forgotten clause becomes one that always holds.
	learnt          []int
	known           map[int]bool
	isContradictory bool
}

func newPlainLearner(random *rng.Source, in *problem.Instance, closed []int32, opened int32) *plainLearner {
	p := &plainLearner{
		random:    random,
		next:      in.NumStops() + 1,
		isCharged: map[int]bool{},
		tallies:   map[int][]int{},
		known:     map[int]bool{},
	}
	isFree := func(stop int32) bool { return stop != opened && !slices.Contains(closed, stop) }
	for stop := range int32(in.NumStops()) {
		if isFree(stop) {
			p.variables = append(p.variables, int(stop)+1)
			p.isCharged[int(stop)+1] = true
		}
	}
	var students [][]int32
	for student := range int32(in.NumStudents()) {
		students = append(students, in.StopsOf(student))
	}
	for _, stop := range in.Required() {
		students = append(students, []int32{stop})
	}
	for _, stops := range students {
		var clause []int
		for _, stop := range stops {
			if isFree(stop) {
				clause = append(clause, int(stop)+1)
			}
		}
		if !slices.Contains(stops, opened) {
			p.add(clause)
		}
	}
	return p
}

func (p *plainLearner) add(clause []int) {
	p.clauses = append(p.clauses, slices.Compact(slices.Sorted(slices.Values(clause))))
	p.isContradictory = p.isContradictory || p.refutes(p.known)
}

// refutes adds to isTrue what unit propagation finds.
func (p *plainLearner) refutes(isTrue map[int]bool) bool {
	for before := -1; before < len(isTrue); {
		before = len(isTrue)
		for _, clause := range p.clauses {
			left := slices.DeleteFunc(slices.Clone(clause), func(literal int) bool { return isTrue[-literal] })
			if len(left) == 0 {
				return true
			}
			if len(left) == 1 {
				isTrue[left[0]] = true
			}
		}
	}
	return false
}

func (p *plainLearner) follows(clause []int) bool {
	isTrue := maps.Clone(p.known)
	for _, literal := range clause {
		if isTrue[literal] {
			return true
		}
		isTrue[-literal] = true
	}
	return p.isContradictory || p.refutes(isTrue)
}

func (p *plainLearner) draw() int { return p.variables[p.random.Intn(len(p.variables))] }

// Each of these four draws a step, and takes it if it is right.

func (p *plainLearner) learn() (step string, isRight bool) {
	var clause []int
	words := []string{"clause"}
	for _, sign := range []int{1, -1} {
		for range p.random.Intn(3 + sign) {
			variable := p.draw()
			clause = append(clause, sign*variable)
			words = append(words, fmt.Sprint(variable))
		}
		if sign > 0 {
			words = append(words, ":")
		}
	}
	if isRight = p.follows(clause); isRight {
		p.learnt = append(p.learnt, len(p.clauses))
		p.add(clause)
	}
	return strings.Join(words, " "), isRight
}

func (p *plainLearner) forget() (step string, isRight bool) {
	number := p.random.Intn(len(p.learnt) + 2)
	if isRight = number >= 1 && number <= len(p.learnt); isRight {
		p.clauses[p.learnt[number-1]] = []int{-p.next, p.next}
	}
	return fmt.Sprint("forget ", number), isRight
}

func (p *plainLearner) pay() (step string, isRight bool) {
	variable := p.draw()
	if isRight = p.isCharged[variable] && p.follows([]int{variable}); isRight {
		p.isCharged[variable] = false
		p.add([]int{variable})
	}
	return fmt.Sprint("pay ", variable), isRight
}

func (p *plainLearner) half(first int) []int {
	if tally := p.tallies[first]; tally != nil {
		return tally
	}
	return []int{first}
}

func (p *plainLearner) tally() (step string, isRight bool) {
	a, b := p.half(p.draw()), p.half(p.draw())
	step = fmt.Sprint("tally ", a[0], b[0])
	both := slices.Concat(a, b)
	for i, variable := range both {
		if !p.isCharged[variable] || slices.Contains(both[:i], variable) {
			return step, false
		}
	}
	first := p.next
	for _, variable := range both {
		p.isCharged[variable] = false
		p.isCharged[p.next] = true
		p.variables = append(p.variables, p.next)
		p.tallies[first] = append(p.tallies[first], p.next)
		p.next++
	}
	for i, variable := range a {
		p.add([]int{-variable, first + i})
		for k, other := range b {
			p.add([]int{-variable, -other, first + i + k + 1})
		}
	}
	for k, variable := range b {
		p.add([]int{-variable, first + k})
	}
	return step, true
}

// With a claim of 0, a block may end at any time. Each ending is in a branch, whose stop is then closed for the next.
func TestLearningAgreesWithAPlainReadingOfTheManual(t *testing.T) {
	for seed := range uint64(120) {
		random := rng.New(seed, 2)
		in := testkit.Small(t, seed, 10)
		stops := random.Perm(in.NumStops())
		steps := []string{"claim 0"}
		for i, opened := range stops[:min(3, len(stops)-1)] {
			p := newPlainLearner(&random, in, stops[:i], opened)
			steps = append(steps, fmt.Sprint("branch ", opened+1), "learning")
			kinds := []func() (string, bool){p.learn, p.learn, p.learn, p.forget, p.pay, p.tally}
			for range 30 {
				if step, isRight := kinds[random.Intn(len(kinds))](); isRight {
					steps = append(steps, step)
				} else {
					checkSteps(t, in, append(steps, "!"+step))
				}
			}
			steps = append(steps, "paid")
		}
		checkSteps(t, in, append(steps, "bound 1"))
	}
}
