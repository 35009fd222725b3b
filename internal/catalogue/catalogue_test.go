package catalogue

import (
	"fmt"
	"strings"
	"testing"

	"stopcover/generate"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestALabelIsReadBack(t *testing.T) {
	for label, want := range map[string]string{
		"grasp":                           "grasp map[]",
		"mine(v2)":                        "mine(v2) map[]",
		"paper (2s)":                      "paper (2s) map[]",
		"grasp( threshold = 0.8, runs=4)": "grasp map[runs:4 threshold:0.8]",
		"mine(v2)(moves=a,b,rule=f(x))":   "mine(v2) map[moves:a,b rule:f(x)]",
	} {
		v := ParseVariant(label)
		if got := fmt.Sprint(v.Name, " ", map[string]string(v.Params)); got != want || ParseVariant(v.String()).Compare(v) != 0 {
			t.Errorf("%s: got %s", label, got)
		}
	}
	if ParseVariant("a(n=4)").Compare(ParseVariant("a(n=32)")) >= 0 || ParseVariant("a(n=.5)").Compare(ParseVariant("a(n=0.50)")) != 0 {
		t.Error("numbers are not compared as numbers")
	}
}

func TestAGridHasEveryCombinationOrSaysWhatIsValid(t *testing.T) {
	for _, c := range []struct {
		solver string
		values map[string][]string
		want   string
	}{
		{"grasp", nil, "[grasp]"},
		{"grasp", map[string][]string{"runs": {"04", "1e1"}, "threshold": {".50"}}, "[grasp(runs=4,threshold=0.5) grasp(runs=10,threshold=0.5)]"},
		{"exact", map[string][]string{"cuts": {"on", "False"}}, "[exact(cuts=true) exact(cuts=false)]"},
		{"grasp", map[string][]string{"rums": {"4"}}, "its parameters are runs, threshold"},
		{"grasp", map[string][]string{"runs": {"0"}}, "a whole number from 1 to 1000000000"},
		{"grasp", map[string][]string{"runs": {"1.5"}}, "a whole number"},
		{"grasp", map[string][]string{"threshold": {"NaN"}}, "a number from 0 to 1"},
		{"grasp", map[string][]string{"runs": {}}, "has no value"},
		{"exact", map[string][]string{"cuts": {"some"}}, "true or false"},
		{"paper", map[string][]string{"runs": {"4"}}, "nor any other"},
	} {
		if got := fmt.Sprint(Named(c.solver).Grid(c.values)); !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestTheEntriesTellTheTruth(t *testing.T) {
	var instances []*problem.Instance
	for seed := range uint64(4) {
		spec := generate.Spec{Family: "uniform", Stops: 120, Students: 400, Reach: 12, Seed: seed, Costs: []string{"", "9-11"}[seed%2]}
		instances = append(instances, testkit.Generated(t, spec))
	}
	instances = append(instances, testkit.Generated(t, generate.Spec{Family: "random", Stops: 300, Students: 400, Reach: 3}))
	instances = append(instances, testkit.Generated(t, generate.Spec{Family: "random", Stops: 300, Students: 60, Reach: 20, Costs: "1-100"}))
	results := func(solver problem.Solver, seed uint64, params problem.Params) (text string) {
		for _, in := range instances {
			text += fmt.Sprint(testkit.Solve(t, solver, in, problem.Options{Seed: seed, Iterations: 300, Params: params}).Stops)
		}
		return text
	}
	for _, entry := range Builtin {
		if entry.IsExact {
			continue // their engines have tests of their own
		}
		usual := results(entry.Solver, 1, nil)
		if ignoresSeed := results(entry.Solver, 2, nil) == usual; ignoresSeed != entry.IgnoresSeed {
			t.Errorf("%s ignores its seed: %v", entry.Name(), ignoresSeed)
		}
		for _, p := range entry.Parameters() {
			other := map[problem.Kind]string{problem.Switch: "false", problem.Integer: "1", problem.Number: "0"}[p.Kind]
			hasEffect := results(entry.Solver, 1, problem.Params{p.Name: other}) != usual
			if p.Name == "prune" { // reducing before every choice seldom leaves anything to prune
				once := results(entry.Solver, 1, problem.Params{"repeat": "false"})
				hasEffect = results(entry.Solver, 1, problem.Params{"repeat": "false", "prune": "false"}) != once
			}
			if !hasEffect || results(entry.Solver, 1, problem.Params{p.Name: p.Default}) != usual {
				t.Errorf("%s.%s has no effect, or another default", entry.Name(), p.Name)
			}
		}
	}
}
