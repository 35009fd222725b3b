package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/internal/catalogue"
	"stopcover/problem"
)

// paramFlags are the values of --param, by solver.
type paramFlags map[string]bench.Grid

func (p *paramFlags) add(flags *pflag.FlagSet, usage string) {
	flags.Var(p, "param", usage+`; may be repeated; "stopcover solvers" lists them`)
}

func (*paramFlags) Type() string { return "string" }

func (p *paramFlags) String() string { return strings.Join(p.words(), " ") }

// words returns each parameter as it is written after --param.
func (p paramFlags) words() (words []string) {
	for _, solver := range slices.Sorted(maps.Keys(p)) {
		for _, name := range slices.Sorted(maps.Keys(p[solver])) {
			words = append(words, solver+"."+name+"="+strings.Join(p[solver][name], ","))
		}
	}
	return words
}

func (p *paramFlags) Set(text string) error {
	path, values, hasValues := strings.Cut(text, "=")
	dot := strings.LastIndex(path, ".")
	if !hasValues || dot < 1 || dot == len(path)-1 || values == "" {
		return errors.New("write SOLVER.NAME=VALUE, as in grasp.runs=64")
	}
	solver := strings.TrimSpace(path[:dot])
	name := strings.TrimSpace(path[dot+1:])
	if *p == nil {
		*p = paramFlags{}
	}
	if (*p)[solver] == nil {
		(*p)[solver] = bench.Grid{}
	}
	for value := range strings.SplitSeq(values, ",") {
		(*p)[solver][name] = append((*p)[solver][name], strings.TrimSpace(value))
	}
	return nil
}

// single returns the parameters of each of some solvers, for a command that runs each in one way.
func (p paramFlags) single(solvers ...catalogue.Entry) ([]problem.Params, error) {
	running := catalogue.Entries(solvers).Names()
	for _, name := range slices.Sorted(maps.Keys(p)) {
		if !slices.Contains(running, name) {
			return nil, usage(fmt.Sprintf("--param is for %s, which does not run; the solver is %s",
				name, strings.Join(running, " against ")))
		}
	}
	var all []problem.Params
	for _, solver := range solvers {
		variants, err := solver.Grid(p[solver.Name()])
		if err != nil {
			return nil, usageError{err}
		}
		if len(variants) > 1 {
			return nil, usage(`a parameter takes one value here; "stopcover bench" runs several`)
		}
		all = append(all, variants[0].Params)
	}
	return all, nil
}

// wholeLabels joins again the labels, such as grasp(runs=4,threshold=0.8), that a flag has split at their commas.
func wholeLabels(pieces []string) (labels []string) {
	for _, piece := range pieces {
		last := len(labels) - 1
		if last >= 0 && strings.Count(labels[last], "(") > strings.Count(labels[last], ")") {
			labels[last] += "," + piece
		} else {
			labels = append(labels, piece)
		}
	}
	return labels
}
