package problem_test

import (
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

var declared = []problem.Parameter{
	{Name: "runs", Kind: problem.Integer, Default: "4", Min: 1, Max: 9},
	{Name: "share", Kind: problem.Number, Default: "0.5", Max: 1},
	{Name: "debt", Kind: problem.Number, Min: -1},
	{Name: "free", Kind: problem.Number},
	{Name: "prune", Kind: problem.Switch, Default: "false"},
	{Name: "note", Kind: problem.Text},
}

func TestParametersAreCheckedAndSpeltInOneWay(t *testing.T) {
	for _, c := range []struct{ name, value, want, complaint string }{
		{"runs", "1.0", "runs=1", ""},
		{"runs", "9", "runs=9", ""},
		{"share", ".50", "share=0.5", ""},
		{"free", "-1e3", "free=-1000", ""},
		{"free", "-0", "free=0", ""},
		{"prune", "ON", "prune=true", ""},
		{"note", "ON", "note=ON", ""},
		{"runs", "0", "", `mine.runs is "0"; it must be a whole number from 1 to 9`},
		{"runs", "2.5", "", "a whole number"},
		{"share", "2", "", "a number from 0 to 1"},
		{"debt", "1", "", "a number from -1 to 0"},
		{"free", "many", "", "a number"},
		{"free", "inf", "", "a number"},
		{"free", "nan", "", "a number"},
		{"prune", "2", "", "true or false"},
		{"rnus", "1", "", `mine has no parameter "rnus"; its parameters are runs, share, debt, free, prune, note`},
	} {
		got, err := problem.Params{c.name: c.value}.Check("mine", declared)
		wantSame(t, c.name+"="+c.value, got, c.want)
		testkit.AssertError(t, err, c.complaint)
	}
	testkit.AssertError(t, errorOf(problem.Params{"runs": "1"}.Check("mine", nil)), "nor any other")
	if got, err := (problem.Params{}).Check("mine", nil); got != nil || err != nil {
		t.Errorf("without values: got %#v, %v", got, err)
	}
	wantSame(t, "without limits", []string{declared[3].Values(), declared[5].Values()}, []string{"a number", "any text"})
}

func TestAParameterThatIsLeftOutHasItsDefault(t *testing.T) {
	opts := problem.Options{Params: problem.Params{"runs": "7", "prune": "true"}}
	wantSame(t, "values", []any{declared[0].Int(opts), declared[1].Float(opts), declared[4].IsOn(opts)}, []any{7, 0.5, true})
	wantSame(t, "list", opts.Params, "prune=true,runs=7")
}
