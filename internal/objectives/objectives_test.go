package objectives_test

import (
	"encoding/json"
	"slices"
	"testing"

	"stopcover/internal/objectives"
	"stopcover/problem"
)

// street has stops a and b at 0 and 10. One child lives at 1, two at 4 and three at 8, and all walk up to 8.
func street(t *testing.T, terms problem.Terms) *problem.Instance {
	t.Helper()
	stops := problem.Points{IDs: []string{"a", "b"}, At: []problem.Point{{X: 0}, {X: 10}}}
	homes := problem.Points{At: []problem.Point{{X: 1}, {X: 4}, {X: 8}}, Counts: []int{1, 2, 3}}
	in, err := problem.FromPoints(stops, homes, problem.Access{MaxWalk: 8})
	if err != nil {
		t.Fatal(err)
	}
	in, err = in.With(terms)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func checked(t *testing.T, in *problem.Instance, assignment ...int32) problem.Result {
	t.Helper()
	result, err := in.Check(problem.Solution{Assignment: assignment})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// ranked has every objective that only ranks plans. Today's stop is too far for the first home, and gone for the second.
func ranked() problem.Terms {
	return problem.Terms{
		Current:           map[string]string{"1": "b", "2": "gone", "3": "b"},
		ShortestWorstWalk: true,
		ShortestWalk:      true,
	}
}

func TestFiguresAreThoseOfTheTermsAlone(t *testing.T) {
	result := problem.Result{
		Solution:    problem.Solution{CostBound: 1, ServedBound: 4, MovedBound: 5, LongestWalkBound: 7, WalkBound: 9},
		Cost:        2,
		Served:      3,
		Moved:       6,
		LongestWalk: 8,
		TotalWalk:   10,
	}
	for want, terms := range map[string]problem.Terms{
		`{}`:                            {},
		`{"cost":2,"cost_bound":1}`:     {Costs: []float64{1, 1}},
		`{"served":3,"served_bound":4}`: {MaxStops: 1},
		`{"total_walk":10,"total_walk_bound":9,"moved":6,"moved_bound":5,"longest_walk":8,"longest_walk_bound":7}`: ranked(),
	} {
		got, err := json.Marshal(objectives.FiguresOf(terms, result))
		if err != nil || string(got) != want {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestEachRowReadsWhatItWroteAndNoOtherDoes(t *testing.T) {
	stated := slices.DeleteFunc(slices.Clone(objectives.Table), func(row objectives.Row) bool { return row.Write == nil })
	for _, writer := range stated {
		var figures objectives.Figures
		writer.Write(&figures, 5, 3)
		for _, reader := range stated {
			value, bound := reader.Read(figures)
			if reader.Objective != writer.Objective {
				if value != nil || bound != nil {
					t.Errorf("%s reads the figures of %s", reader.Noun, writer.Noun)
				}
			} else if value == nil || bound == nil || *value != 5 || *bound != 3 {
				t.Errorf("%s does not read back 5 and 3", reader.Noun)
			}
		}
	}
}

func TestABoundIsSetWhereAResultReadsIt(t *testing.T) {
	for _, row := range objectives.Table {
		var result problem.Result
		row.SetBound(&result.Solution, 3)
		if _, bound := result.ValueOf(row.Objective); bound != 3 {
			t.Errorf("%s: the bound is %v, want 3", row.Noun, bound)
		}
	}
}

func TestOnlyTheStudentsServedAreMaximised(t *testing.T) {
	for _, row := range objectives.Table {
		if got := row.IsMaximised(); got != (row.Objective == problem.MostServed) {
			t.Errorf("%s: maximised is %v", row.Noun, got)
		}
	}
}

func TestEvidentBoundsGoByHeadcount(t *testing.T) {
	in := street(t, ranked())
	allAtA := checked(t, in, 0, 0, 0)
	nearest := checked(t, in, 0, 0, 1)
	for objective, want := range map[problem.Objective]float64{
		problem.MostServed:       1 + 2 + 3,
		problem.FewestMoved:      1 + 2,
		problem.LeastLongestWalk: 4,
		problem.LeastTotalWalk:   1*1 + 2*4 + 3*2,
	} {
		for _, result := range []problem.Result{allAtA, nearest} {
			if got := objectives.Of(objective).Evident(in, result); got != want {
				t.Errorf("%s of %v: got %v, want %v", objective, result.Assignment, got, want)
			}
		}
	}
}

func TestNearestStopsBoundNothingIfSomeoneIsUnserved(t *testing.T) {
	in := street(t, problem.Terms{MaxStops: 1, ShortestWalk: true})
	result := checked(t, in, problem.Unserved, 1, 1)
	if got := objectives.Of(problem.LeastTotalWalk).Evident(in, result); got != 0 {
		t.Errorf("got %v, want 0", got)
	}
}

func TestDropTakesOutItsOwnObjective(t *testing.T) {
	for _, row := range objectives.Under(ranked())[1:] {
		terms := ranked()
		row.Drop(&terms)
		left := terms.Objectives()
		if len(left) != 3 || slices.Contains(left, row.Objective) {
			t.Errorf("without %s, the objectives are %q", row.Noun, left)
		}
	}
}
