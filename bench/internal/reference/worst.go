package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"stopcover/bench"
	"stopcover/exact"
	"stopcover/internal/counterexample/adversary"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
	"stopcover/problem/format"
)

const worstFolder = "results/worst"

// WorstTable solves the adversary's stored instances again.
func (findings) WorstTable() (texttable.Table, error) {
	t := texttable.Table{
		Name: "worst-cases", Title: "The worst instance that the adversary found for each heuristic", Labels: 1,
		Header: []string{"method", "any instance", "in the plane"},
		Note: "Each cell has the heuristic's stops, the optimum and, in parentheses, the students. " +
			"Worse instances may exist.",
	}
	for _, name := range heuristics {
		stem := filepath.Join(worstFolder, name)
		general, generalErr := worstCase(name, format.Input{File: stem + ".hgr"})
		planar, planarErr := worstCase(name, format.Input{
			Stops:    stem + "/stops.csv",
			Students: stem + "/students.csv",
			MaxWalk:  fmt.Sprint(adversary.Walk),
		})
		if err := cmp.Or(generalErr, planarErr); err != nil {
			return t, err
		}
		t.Add(name, general, planar)
	}
	return t, nil
}

func worstCase(name string, input format.Input) (string, error) {
	// These are the defaults of "counterexample find".
	opts := problem.Options{Seed: 1, Iterations: 1000}
	in, _, err := format.Load(input)
	if errors.Is(err, fs.ErrNotExist) {
		return "none found", nil
	}
	solver, nameErr := bench.SolverNamed(name)
	if err := cmp.Or(err, nameErr); err != nil {
		return "", err
	}
	own, err := problem.Solve(context.Background(), solver, in, opts)
	best, bestErr := problem.Solve(context.Background(), exact.Solver{}, in, problem.Options{})
	return fmt.Sprintf("%d against %d (%d)", own.Count(), best.Count(), in.NumStudents()), cmp.Or(err, bestErr)
}
