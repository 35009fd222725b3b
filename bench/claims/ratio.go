package claims

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/base/scale"
	"stopcover/internal/output/number"
	"stopcover/internal/statement"
	"stopcover/problem"
)

// A ratioClaim holds every run of a solver to a factor times the optimum.
type ratioClaim struct {
	solver, family string
	factor         *statement.Formula
}

func (c ratioClaim) solvers() []string { return []string{c.solver} }

func (c ratioClaim) judge(s *study.Study) ([]judgement, error) {
	return judgeEachLabel(s, c.solver, c.family, c.test)
}

// A ratioTally counts instances by what they say of a claim.
type ratioTally struct {
	holding, refuting                int
	unproven, unfinished, unrecorded int
	// lack names a size that some records do not have.
	lack error
	// worst is the refuting run that is furthest above its factor.
	worst          refutation
	excess, factor float64
}

func (c ratioClaim) test(instances []*study.Instance, label string) (judgement, error) {
	var t ratioTally
	for _, in := range instances {
		if err := t.add(in, label, c.factor); err != nil {
			return judgement{}, fmt.Errorf("on %s, %w", in.Name, err)
		}
	}
	j := judgement{labels: []string{label}, lacksRuns: t.unfinished > 0}
	j.Verdict = verdictOf(t.refuting > 0, t.holding == len(instances))
	j.Evidence = t.evidence(len(instances))
	if j.Verdict == Refuted {
		j.telling = t.worst.in
		j.run = t.worst.run
		j.seeds = bench.Seeds{j.run.Seed}
		j.narrowed = fmt.Sprintf("%s is within %s times the optimum", j.run.Label(), c.factor)
	}
	return j, nil
}

func (t *ratioTally) add(in *study.Instance, label string, formula *statement.Formula) error {
	isFinished := in.Missing[label] == 0
	if !isFinished {
		t.unfinished++
	}
	finished := in.Runs[label].Finished()
	if len(finished) == 0 {
		return nil
	}
	// A theorem is about the cover that was returned, so a stop that gets no student counts too.
	run := slices.MaxFunc(finished, func(a, b *bench.Record) int {
		return cmp.Compare(study.PrintedScore(a), study.PrintedScore(b))
	})
	factor, err := formula.At(sizesOf(in))
	if errors.Is(err, statement.ErrUnknownSize) {
		t.unrecorded++
		t.lack = err
		return nil
	}
	if err != nil {
		return err
	}
	switch excess := excessOver(in, run, factor, in.Upper); {
	case excess > 0:
		t.refuting++
		if t.worst.in == nil || excess > t.excess {
			t.worst = refutation{in, run}
			t.excess = excess
			t.factor = factor.Float()
		}
	case excessOver(in, run, factor, in.Lower) > 0:
		t.unproven++
	case isFinished:
		t.holding++
	}
	return nil
}

// excessOver is 0 if the run is within the factor of that optimum. Otherwise it ranks the run among others.
func excessOver(in *study.Instance, run *bench.Record, factor statement.Value, optimum float64) float64 {
	value := math.Abs(study.PrintedScore(run))
	base := math.Abs(optimum)
	if in.Objective == problem.MostServed {
		// The ratio of a maximum is the optimum over the value, so that it too is at least 1.
		value, base = base, value
	}
	excess := factor.Excess(scale.AsPrinted(value), scale.AsPrinted(base))
	if !in.Exceeds(excess, 0) {
		return 0
	}
	return max(excess/base, math.SmallestNonzeroFloat64)
}

// sizesOf looks at every run, since only the later ones may have f.
func sizesOf(in *study.Instance) statement.Sizes {
	sizes := statement.Sizes{
		Students: in.Features.Students,
		Stops:    in.Features.Stops,
		K:        in.Features.LargestStop,
		F:        in.Features.Frequency,
	}
	for _, runs := range in.Runs {
		for i := 0; i < len(runs) && sizes.F == 0; i++ {
			sizes.F = runs[i].Features.Frequency
		}
	}
	return sizes
}

func (t *ratioTally) evidence(total int) string {
	const digits = 6
	text := fmt.Sprintf("Of %s it is false on %d, true on %d and undecided on %d.",
		number.Count(total, "instance"), t.refuting, t.holding, total-t.refuting-t.holding)
	if in, run := t.worst.in, t.worst.run; in != nil {
		optimum, _ := in.Optimum()
		text += fmt.Sprintf(" On %s, with seed %d, it has %s; the optimum is %s, and the factor %s.",
			in.Name, run.Seed, number.Exact(math.Abs(study.PrintedScore(run))),
			optimumText(optimum), number.Rounded(t.factor, digits))
	}
	if t.unfinished > 0 {
		text += fmt.Sprintf(" Runs are missing on %d.", t.unfinished)
	}
	if t.unrecorded > 0 {
		text += fmt.Sprintf(" On %d, %v, since the records are of an earlier release; run them again with a new --out.",
			t.unrecorded, t.lack)
	}
	if t.unproven > 0 {
		text += fmt.Sprintf(" On %d it depends on an optimum that is not proven.", t.unproven)
	}
	if t.unproven > 0 && t.refuting == 0 {
		text += adviceOnOptima
	}
	return text
}
