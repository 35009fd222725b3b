package main

import (
	"fmt"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestFiguresAgreeWithEnumeration(t *testing.T) {
	seeds, _ := bench.SeedsUpTo(30)
	campaign, err := bench.NewCampaign(&bench.Suite{
		Solvers: []string{"classic", "paper", "exact"}, Seeds: seeds,
		Families: []bench.Family{{Name: "random", Sizes: []string{"14x40"}, Reach: []float64{5}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	records, err := campaign.Run(t.Context(), bench.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	s, _ := study.New(records)
	missed := 0
	var paperSum, classicSum, worst float64
	for _, own := range s.Instances {
		in := testkit.Generated(t, *own.Source.Generated)
		optimum := float64(testkit.Optimum(in))
		gapOf := func(solver problem.Solver) float64 {
			return 100 * (float64(testkit.Solve(t, solver, in, problem.Options{}).Count()) - optimum) / optimum
		}
		gap := gapOf(greedy.Paper{})
		paperSum, classicSum, worst = paperSum+gap, classicSum+gapOf(greedy.Classic{}), max(worst, gap)
		d, err := measureDetail(t.Context(), own, in)
		if err != nil || (d.Sound < d.Choices) != (gap > 0) || d.Swapped.MeanWalk > d.Optimum.MeanWalk {
			t.Errorf("%s has a gap of %v, and %+v, %v", own.Name, gap, d, err)
		}
		if gap > 0 {
			missed++
		}
	}
	f := findings{Study: s}
	want := fmt.Sprintf(`| random | 30 | %d | %.1f [`, missed, paperSum/30)
	if table := f.GapTable("random"); missed == 0 || !strings.Contains(table, want) || !strings.HasSuffix(table, fmt.Sprintf("| %.1f |", worst)) {
		t.Errorf("want %s and %.1f in\n%s", want, worst, table)
	}
	if got, want := f.Of("generated").Closed("paper"), fmt.Sprintf("%.0f", 100*(classicSum-paperSum)/classicSum); got != want {
		t.Errorf("paper closes %s%% of classic's gap, want %s%%", got, want)
	}
}

func TestComfortIsOfTheNearestStops(t *testing.T) {
	// The walks are the least of each column of the paper's example, without its second row.
	got, err := comfortOf(testkit.Example(t), []int32{0, 3, 4, 2})
	if want := float32(10+8+10+5+5+15+15+8+12+10+10) / 11; err != nil || got.MeanWalk != float64(want) {
		t.Errorf("%+v, %v; want a mean of %v", got, err, want)
	}
}

func TestTrapsAndStreetsAreNotAmongTheGenerated(t *testing.T) {
	for family, want := range map[string]bool{"uniform": true, "trap": false, "streets": false} {
		if isGenerated(&study.Instance{Family: family, Source: bench.Source{Generated: &generate.Spec{Family: family}}}) != want {
			t.Error(family)
		}
	}
}
