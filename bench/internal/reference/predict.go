package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
)

type predictor struct {
	name  string
	value func(*study.Instance) float64
}

func ratio(a, b int) float64 { return float64(a) / float64(b) }

// None of these needs the optimum.
var predictors = []predictor{
	{"stops within reach (log)", func(in *study.Instance) float64 {
		return math.Log(ratio(in.Features.Pairs, in.Features.Students))
	}},
	{"share of the paper's stops that are forced", func(in *study.Instance) float64 {
		return float64(in.Features.ForcedStops) / countOf(in, "paper")
	}},
	{"share of stops that all reductions leave", func(in *study.Instance) float64 {
		return ratio(in.Features.KernelStops, in.Features.Stops)
	}},
	{"students for each stop (log)", func(in *study.Instance) float64 {
		return math.Log(ratio(in.Features.Students, in.Features.Stops))
	}},
	{"stops (log)", func(in *study.Instance) float64 { return math.Log(float64(in.Features.Stops)) }},
}

var largestStop = predictor{"students at the largest stop (log)", func(in *study.Instance) float64 {
	return math.Log(float64(in.Features.LargestStop))
}}

var walkingLimit = predictor{"walking limit (log)", func(in *study.Instance) float64 {
	return math.Log(in.Source.Generated.MaxWalk)
}}

func design(s Set, chosen []predictor) (*mat.Dense, *mat.VecDense) {
	x := mat.NewDense(s.Size(), len(chosen)+1, nil)
	gaps := mat.NewVecDense(s.Size(), nil)
	for i, in := range s.Instances {
		gaps.SetVec(i, in.GapOf("paper").Low)
		x.Set(i, len(chosen), 1)
		for k, p := range chosen {
			x.Set(i, k, p.value(in))
		}
	}
	return x, gaps
}

// A fold is instances to fit on, and others to predict.
type fold struct{ fitted, predicted Set }

// leavingOut has a fold for each group.
func (s Set) leavingOut(groupOf func(*study.Instance) string) (folds []fold) {
	for _, group := range study.GroupBy(s.Instances, groupOf) {
		others := s.where(func(in *study.Instance) bool { return groupOf(in) != group.Name })
		folds = append(folds, fold{others, Set{Instances: group.Instances}})
	}
	return folds
}

// rSquared is that of all folds' least-squares predictions together.
func rSquared(chosen []predictor, folds []fold) (float64, error) {
	var predictions, gaps []float64
	for _, f := range folds {
		var weights, predicted mat.VecDense
		if err := weights.SolveVec(design(f.fitted, chosen)); err != nil {
			return 0, err
		}
		x, actual := design(f.predicted, chosen)
		predicted.MulVec(x, &weights)
		predictions = append(predictions, predicted.RawVector().Data...)
		gaps = append(gaps, actual.RawVector().Data...)
	}
	return stat.RSquaredFrom(predictions, gaps, nil), nil
}

// PredictionTable scores fits on instances that they have not seen.
func (f findings) PredictionTable() (texttable.Table, error) {
	t := texttable.Table{
		Name: "prediction", Title: "How well features predict the paper's gap, as R squared", Labels: 1,
		Header: []string{
			"feature", "streets, the towns fitted", "streets, a town left out",
			"generated, a setting left out", "streets, fitted on generated",
		},
		Note: "R squared of a least-squares fit. 1 is perfect, and below 0 is worse than guessing the mean. " +
			"Each town or setting is left out in turn.",
	}
	generated := f.Of("generated")
	streets := f.Of("streets")
	trials := [][]fold{
		{{streets, streets}},
		streets.leavingOut((*study.Instance).Town),
		generated.leavingOut((*study.Instance).Setting),
		{{generated, streets}},
	}
	add := func(name string, chosen []predictor, trials [][]fold) error {
		row := slices.Repeat([]string{"-"}, len(t.Header))
		row[0] = name
		for i, folds := range trials {
			score, err := rSquared(chosen, folds)
			if err != nil {
				return err
			}
			row[i+1] = fmt.Sprintf("%.2f", score)
		}
		t.Add(row...)
		return nil
	}
	for _, p := range predictors {
		if err := add(p.name, []predictor{p}, trials); err != nil {
			return t, err
		}
	}
	if err := add("those five together", predictors, trials); err != nil {
		return t, err
	}
	err := errors.Join(add(largestStop.name, []predictor{largestStop}, trials),
		add(walkingLimit.name, []predictor{walkingLimit}, trials[:2]))
	return t, err
}
