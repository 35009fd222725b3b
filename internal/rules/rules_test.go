package rules_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopcover/internal/input/request"
	"stopcover/internal/rules"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// twoStops has one column, "own", which holds 7 and a blank.
type twoStops struct{}

func (twoStops) NumStops() int { return 2 }

func (twoStops) Numbers(column request.Attribute, ifBlank float64) ([]float64, error) {
	switch {
	case column.Column == "":
		return nil, nil
	case math.IsNaN(ifBlank):
		return nil, errors.New("a blank under " + column.Flag)
	}
	return []float64{7, ifBlank}, nil
}

func (twoStops) OwnCosts() ([]float64, error) { return []float64{3, 4}, nil }

func (twoStops) Plan(path string) (map[string]string, error) {
	return map[string]string{"Ada": path}, nil
}

func (twoStops) Length(_, text string) (float64, error) {
	if text == "" {
		return 0, nil
	}
	return strconv.ParseFloat(text, 64)
}

func termsOf(input request.Input) (terms problem.Terms, err error) {
	for _, row := range rules.Table {
		err = errors.Join(err, row.Read(input, twoStops{}, &terms))
	}
	return terms, err
}

func TestSettingsBecomeTerms(t *testing.T) {
	for name, c := range map[string]struct {
		input request.Input
		want  problem.Terms
	}{
		"none":                {},
		"one capacity":        {request.Input{Capacity: 5}, problem.Terms{Capacity: []int{5, 5}}},
		"a blank falls back":  {request.Input{Capacity: 5, CapacityColumn: "own"}, problem.Terms{Capacity: []int{7, 5}}},
		"a blank is no limit": {request.Input{CapacityColumn: "own"}, problem.Terms{Capacity: []int{7, math.MaxInt32}}},
		"spacing":             {request.Input{MinSpacing: "80"}, problem.Terms{MinSpacing: 80}},
		"most stops":          {request.Input{MaxStops: 1}, problem.Terms{MaxStops: 1}},
		"the file's costs":    {request.Input{UseCosts: true}, problem.Terms{Costs: []float64{3, 4}}},
		"today's plan":        {request.Input{Current: "mill"}, problem.Terms{Current: map[string]string{"Ada": "mill"}}},
		"the longest walk":    {request.Input{ShortestWorstWalk: true}, problem.Terms{ShortestWorstWalk: true}},
		"extra stops":         {request.Input{ExtraStops: 2, ShortestWalk: true}, problem.Terms{ExtraStops: 2, ShortestWalk: true}},
	} {
		got, err := termsOf(c.input)
		if err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, c.want)
		}
	}
}

func TestSettingsThatMakeNoSenseAreRefused(t *testing.T) {
	for _, c := range []struct {
		input request.Input
		want  string
	}{
		{request.Input{CostColumn: "own"}, "a blank under --cost-column"},
		{request.Input{CostColumn: "own", UseCosts: true}, "either --cost-column or --use-costs"},
		{request.Input{ExtraStops: -1, ShortestWalk: true}, "0 or more"},
		{request.Input{ExtraStops: 1, ShortestWalk: true, MaxStops: 1}, "neither costs nor --max-stops"},
		{request.Input{ExtraStops: 1, ShortestWalk: true, UseCosts: true}, "neither costs nor --max-stops"},
		{request.Input{ExtraStops: 1}, "something to spend them on"},
	} {
		_, err := termsOf(c.input)
		testkit.AssertError(t, err, c.want)
	}
}

func TestEachFlagSetsTheFieldThatSuitesStoreUnderItsName(t *testing.T) {
	var input request.Input
	fieldByKey := map[string]any{}
	for field, value := range reflect.ValueOf(&input).Elem().Fields() {
		fieldByKey[field.Tag.Get("toml")] = value.Addr().Interface()
	}
	for _, row := range rules.Table {
		for _, flag := range row.Flags(&input) {
			field := fieldByKey[strings.ReplaceAll(flag.Name, "-", "_")]
			if !slices.Contains([]any{flag.Text, flag.Switch, flag.Count, flag.Positive}, field) {
				t.Errorf("--%s sets another field", flag.Name)
			}
		}
	}
}

func TestOnlyTheColumnsThatAreNamedAreAskedFor(t *testing.T) {
	got := rules.Attributes(request.Input{Capacity: 5, CostColumn: "rent"})
	want := []request.Attribute{{Kind: "stop", Flag: "--cost-column", Column: "rent", Holds: request.Amount}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnInstanceHasTheRowsOfItsRules(t *testing.T) {
	in, err := testkit.Example(t).With(problem.Terms{MaxStops: 2})
	if err != nil {
		t.Fatal(err)
	}
	if rows := rules.In(in); len(rows) != 1 || rows[0].Rule != problem.MaxStopsRule {
		t.Errorf("got %v, want the row of --max-stops", rows)
	}
}

func TestAProofCoversCostsAndNoOtherRule(t *testing.T) {
	if !rules.AllProved(nil) || rules.AllProved([]problem.Rule{"unknown"}) {
		t.Error("a proof must cover the plain problem, and no unknown rule")
	}
	for _, row := range rules.Table {
		got := rules.AllProved([]problem.Rule{problem.CostsRule, row.Rule})
		if got != (row.Rule == problem.CostsRule) {
			t.Errorf("costs and %s: proved is %v", row.Rule, got)
		}
	}
}
