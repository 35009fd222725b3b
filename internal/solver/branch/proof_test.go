package branch

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopcover/generate"
	"stopcover/internal/base/rng"
	"stopcover/internal/base/scale"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/proof"
)

// proofOf proves the optimum by the tree alone, with the features that the seed picks.
func proofOf(t *testing.T, in *problem.Instance, seed uint64) (optimum int, text string) {
	t.Helper()
	m := kernel.FromInstance(in)
	var unit *scale.Decimal
	if _, own := kernel.CostsOf(in); in.Terms().Costs != nil {
		unit = &own
	}
	log, relax, c := prooflog.New(m, unit), bound.New(m), &testkit.Threads{OnWork: unlimited}
	relax.Scope = log.Root
	c.Spare.Store(int32(seed % 5 / 3))
	tree := New(t.Context(), m, relax, c)
	tree.bitsetStops, tree.cutting = []int{0, 4, 30}[seed%3], seed%2 == 0
	if seed%11 < 3 {
		tree.strategy = forWide
	}
	var last engine.Outcome
	for ; ; optimum++ {
		o := tree.Fits(optimum)
		if o.Answer == engine.Yes {
			break
		}
		last = o
	}
	if seed%4 == 3 {
		last.Proof = relax.Scope.WithCuts(refuteByStudent(tree, m.StopsOf(0), 0, optimum-1))
	}
	var written strings.Builder
	if err := log.Finish(&written, optimum, last.Proof); err != nil {
		t.Fatal(err)
	}
	return optimum, written.String()
}

// refuteByStudent branches on one student's stops until none is left. The
// tree's own choices strand a student too seldom for a test.
func refuteByStudent(t *Tree, stops []int32, closed, size int) *prooflog.Text {
	refute := func(opened []int32) *prooflog.Text {
		return t.first.fitsAll(t.first.derive(t.root, opened, stops[:closed]), size).Proof
	}
	if closed == len(stops) {
		return refute(nil)
	}
	return t.root.relax.Scope.Branch(stops[closed], refute(stops[closed:closed+1]), refuteByStudent(t, stops, closed+1, size))
}

func countSteps(steps map[string]int, text string) {
	for line := range strings.Lines(text) {
		steps[strings.Fields(line)[0]]++
	}
}

func assertEveryStepOccurs(t *testing.T, steps map[string]int) {
	t.Helper()
	for _, step := range strings.Fields("open drop unused close swap fold cut fix part branch bound stranded") {
		if steps[step] == 0 {
			t.Errorf("no proof has the step %s: %v", step, steps)
		}
	}
}

func TestTheTreesProofsCheck(t *testing.T) {
	steps := map[string]int{}
	for seed := range testkit.Rounds(500) {
		spec := generate.Spec{Family: "random", Stops: 30 + int(seed%29), Students: 60 + int(seed%131), Reach: float64(3 + seed%4), Seed: seed}
		if seed%7 < 2 {
			spec = generate.Spec{Family: "uniform", Stops: 150, Students: 600, Reach: 8, Seed: seed}
		}
		in := testkit.Generated(t, spec)
		optimum, text := proofOf(t, in, seed)
		if got, err := proof.Check(t.Context(), in, strings.NewReader(text)); got != optimum || err != nil {
			t.Fatalf("%s: bound %d of %d, %v", spec.Name(), got, optimum, err)
		}
		countSteps(steps, text)
	}
	if !testkit.Brief() {
		assertEveryStepOccurs(t, steps)
	}
}

// sparse instances have fractional LPs, so their proofs use every kind of step.
func sparse(random *rng.Source) (stops int, sets [][]int32) {
	stops = 8 + random.Intn(8)
	for range stops + random.Intn(2*stops) {
		set := random.Perm(stops)
		if parts := int32(stops - 12); parts > 1 {
			part := set[0] % parts
			set = slices.DeleteFunc(set, func(stop int32) bool { return stop%parts != part })
		}
		sets = append(sets, set[:2+random.Intn(2)])
	}
	return stops, sets
}

// mutate makes one change that leaves the text well formed.
func mutate(random *rng.Source, lines []string) []string {
	lines = slices.Clone(lines)
	i, k := random.Intn(len(lines)), random.Intn(len(lines))
	switch fields := strings.Fields(lines[i]); random.Intn(7) {
	case 0:
		return slices.Delete(lines, i, i+1)
	case 1:
		return slices.Insert(lines, k, lines[i])
	case 2:
		lines[i], lines[k] = lines[k], lines[i]
	case 3:
		fields[0] = strings.Fields("open drop unused close swap fold cut fix part branch bound stranded")[random.Intn(12)]
		lines[i] = strings.Join(fields, " ")
	case 4:
		at := random.Intn(len(fields))
		lines[i] = strings.Join(slices.Delete(fields, max(at, 1), at+1), " ")
	default:
		at := max(1, random.Intn(len(fields))) % len(fields)
		if number, err := strconv.Atoi(fields[at]); err == nil {
			fields[at] = strconv.Itoa([]int{number + 1, max(0, number-1), 2 * number, random.Intn(30), math.MaxInt32}[random.Intn(5)])
		}
		lines[i] = strings.Join(fields, " ")
	}
	return lines
}

func TestNoMutantProvesAFalseCost(t *testing.T) {
	for seed := range testkit.Rounds(2000) {
		random := rng.New(seed)
		stops, sets := sparse(&random)
		plain, err := problem.FromSets(stops, sets, problem.Access{})
		if err != nil {
			t.Fatal(err)
		}
		costs := make([]float64, stops)
		for stop := range costs {
			costs[stop] = float64(1 + stop%2 + random.Intn(1+int(seed%4)))
		}
		costs[0] = 1
		in, _ := plain.With(problem.Terms{Costs: costs})
		optimum, text := proofOf(t, in, seed)
		if got, err := proof.CheckCost(t.Context(), in, strings.NewReader(text)); err != nil || float64(optimum) != testkit.LeastCost(in) {
			t.Fatalf("seed %d: optimum %d, and a proof of %v: %v", seed, optimum, got, err)
		}
		lines := strings.Split(strings.TrimSpace(text), "\n")
		for stop := range costs {
			costs[stop]--
			cheaper, _ := plain.With(problem.Terms{Costs: costs})
			costs[stop]++
			for _, steps := range [][]string{lines[4:], mutate(&random, lines[4:])} {
				mutant := strings.Join(slices.Concat(lines[:4], steps), "\n")
				if _, err := proof.CheckCost(t.Context(), cheaper, strings.NewReader(mutant)); err == nil && testkit.LeastCost(cheaper) < float64(optimum) {
					t.Fatalf("seed %d: a false proof was accepted with stop %d cheaper:\n%s", seed, stop+1, mutant)
				}
			}
		}
	}
}

// Each mutant claims more than brute force finds, so to accept one is a fault.
// The instance changes too, so that the claim can stay what the steps were made for.
func TestNoMutantProvesAFalseBound(t *testing.T) {
	steps, easier := map[string]int{}, 0
	for seed := range testkit.Rounds(4000) {
		random := rng.New(seed)
		stops, sets := sparse(&random)
		build := func() *problem.Instance {
			in, err := problem.FromSets(stops, sets, problem.Access{})
			if err != nil {
				t.Fatal(err)
			}
			return in
		}
		in := build()
		optimum, text := proofOf(t, in, seed)
		if want := testkit.Optimum(in); optimum != want {
			t.Fatalf("seed %d: optimum %d, and %d by brute force", seed, optimum, want)
		}
		countSteps(steps, text)
		lines := strings.Split(strings.TrimSpace(text), "\n")
		tryMutants := func(in *problem.Instance, claim int) {
			for round := range 20 {
				mutant := lines[3:]
				for change := 0; change < (round+6)/7 && len(mutant) > 0; change++ {
					mutant = mutate(&random, mutant)
				}
				text := fmt.Sprintf("%s\n%s\nclaim %d\n%s", lines[0], lines[1], claim, strings.Join(mutant, "\n"))
				if _, err := proof.Check(t.Context(), in, strings.NewReader(text)); err == nil {
					t.Fatalf("seed %d: a false proof for %s was accepted:\n%s", seed, testkit.Spell(in), text)
				}
			}
		}
		tryMutants(in, optimum+1)
		for range 8 {
			student, stop := random.Intn(len(sets)), int32(random.Intn(stops))
			if own := sets[student]; !slices.Contains(own, stop) {
				sets[student] = append(slices.Clip(own), stop)
				if changed := build(); testkit.Optimum(changed) < optimum {
					tryMutants(changed, optimum)
					easier++
				}
				sets[student] = own
			}
		}
	}
	if !testkit.Brief() {
		assertEveryStepOccurs(t, steps)
	}
	if easier < int(testkit.Rounds(4000))/40 {
		t.Errorf("only %d instances became easier", easier)
	}
}
