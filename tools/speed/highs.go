package main

import (
	"cmp"
	"fmt"
	"log"

	"gonum.org/v1/gonum/stat"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/internal/output/texttable"
)

func (t timing) text() string {
	if !t.Optimal() {
		return "no proof"
	}
	return texttable.Seconds(t.median)
}

func ratioText(ratio float64) string {
	if ratio < 10 {
		return fmt.Sprintf("%.1f", ratio)
	}
	return fmt.Sprintf("%.0f", ratio)
}

// ratios times exact against the plain integer program, without costs and with them.
func (s *speedTest) ratios() []texttable.Table {
	t := texttable.Table{
		Title: "Time to a proof, on one thread", Header: []string{"town", "mip", "exact", "ratio"}, Labels: 1,
		Note: "Where mip has no proof in a minute, the ratio is to that minute, and the true one is greater.",
	}
	for _, costs := range []string{"", "1-100", "9-11"} {
		var ratios []float64
		for _, town := range []struct {
			family string
			stops  int
			reach  float64
		}{
			{"uniform", 300, 8},
			{"uniform", 400, 15},
			{"uniform", 1000, 5},
			{"clustered", 600, 10},
			{"clustered", 1500, 10},
			{"roads", 500, 8},
		} {
			spec := generate.Spec{
				Family:   town.family,
				Stops:    town.stops,
				Students: 5 * town.stops,
				Reach:    town.reach,
				Costs:    costs,
				Seed:     2,
			}
			in := generated(spec)
			baseline := timeProof(exact.MIP{}, in, 1)
			ours := timeProof(exact.Solver{}, in, 3)
			value, _ := ours.Value()
			if theirs, _ := baseline.Value(); baseline.Optimal() && theirs != value {
				log.Fatalf("%s: mip proves %v, and exact has %v", spec.Name(), theirs, value)
			}
			ratios = append(ratios, baseline.median/ours.median)
			t.Add(spec.Name(), baseline.text(), ours.text(), ratioText(baseline.median/ours.median))
		}
		t.Add("geometric mean, costs "+cmp.Or(costs, "equal"), "", "", ratioText(stat.GeometricMean(ratios, nil)))
	}
	return []texttable.Table{t}
}
