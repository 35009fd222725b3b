package report

import (
	"fmt"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/catalogue"
)

// A pairedTest is the baseline against another, on one family.
type pairedTest struct {
	Family    string  `json:"family"`
	First     string  `json:"first"`
	Second    string  `json:"second"`
	Wins      int     `json:"wins"`
	Ties      int     `json:"ties"`
	Losses    int     `json:"losses"`
	Failed    int     `json:"failed"`
	Unproven  int     `json:"unproven"`
	P         float64 `json:"p"`
	Corrected float64 `json:"p_holm"`
}

func (r *Report) pairedTests() []pairedTest {
	var tests []pairedTest
	var pValues []float64
	for _, family := range r.study.Families {
		for _, second := range r.solvers[1:] {
			d := study.Compare(family.Instances, r.baseline, second)
			if d == (study.Duel{}) || isCertain(family.Instances, r.baseline, second) {
				continue
			}
			test := pairedTest{
				Family: family.Name,
				First:  r.baseline,
				Second: second,
				Wins:   d.Wins,
				Ties:   d.Ties,
				Losses: d.Losses,
				Failed: d.Unpaired,
			}
			for _, in := range family.Instances {
				if len(in.Runs[r.baseline]) > 0 && len(in.Runs[second]) > 0 && !in.Proven() {
					test.Unproven++
				}
			}
			tests = append(tests, test)
			pValues = append(pValues, stats.SignTest(d.Wins, d.Losses))
		}
	}
	for i, corrected := range stats.Holm(pValues) {
		tests[i].P, tests[i].Corrected = tidy(pValues[i]), tidy(corrected)
	}
	return tests
}

// isCertain reports whether the direction of a test is known in advance: nothing
// is random, or one side cannot lose. Such a test would only weaken the others.
func isCertain(instances []*study.Instance, first, second string) bool {
	shared := study.Where(study.Where(instances, (*study.Instance).Solved, first), (*study.Instance).Solved, second)
	cannotLose := func(solver, other string) bool {
		return !slices.ContainsFunc(shared, func(in *study.Instance) bool {
			theirs := in.Runs[other][0]
			return !in.IsTrap() && slices.ContainsFunc(in.Runs[solver], func(run *bench.Record) bool {
				return run.Status != "optimal" &&
					(!slices.Contains(catalogue.Named(run.Solver).NeverWorseThan, theirs.Solver) ||
						run.Settings.Ties != theirs.Settings.Ties)
			})
		})
	}
	return len(shared) > 0 && (cannotLose(first, second) || cannotLose(second, first))
}

func (r *Report) whyNoTest() string {
	if len(r.solvers) < 2 {
		return fmt.Sprintf("There is no test, since %s has no other solver to be compared with.", r.baseline)
	}
	return fmt.Sprintf("There is no test. Each other solver shares no instance with %s, "+
		"or one of the two cannot lose: "+
		"it proved every optimum, it starts from the other's cover, or the family is trap, where nothing is random.",
		r.baseline)
}
