package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"slices"
	"sync"
)

// A result is what became of one package's mutants.
type result struct {
	folder     string
	killed     int
	equivalent int
	survivors  []mutant
	stale      []string
}

func mutate(pattern string, opts options) (result, error) {
	pkg, err := load(pattern)
	if err != nil {
		return result{}, err
	}
	listed, err := readEquivalent(opts.lists, pkg.folder)
	if err != nil {
		return result{}, err
	}
	scratch, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(scratch)
	sources, mutants := instrument(pkg)
	tests, err := buildSuite(pkg, sources, len(mutants), scratch)
	if err != nil {
		return result{}, err
	}
	if err := tests.survey(opts.tests); err != nil {
		return result{}, err
	}

	r := result{folder: pkg.folder}
	unused := maps.Clone(listed)
	var chosen []mutant
	for _, m := range mutants {
		delete(unused, m.key())
		switch {
		case !opts.mutants.MatchString(m.String()):
		case listed[m.key()] != "" && !opts.recheck:
			r.equivalent++
		default:
			chosen = append(chosen, m)
		}
	}
	r.stale = slices.Sorted(maps.Values(unused))
	isKilled, err := tryAll(tests, chosen, opts.workers)
	for i, m := range chosen {
		r.count(m, isKilled[i], listed[m.key()])
	}
	return r, err
}

func tryAll(tests *suite, mutants []mutant, workers int) ([]bool, error) {
	isKilled := make([]bool, len(mutants))
	errs := make([]error, len(mutants))
	places := make(chan struct{}, workers)
	var group sync.WaitGroup
	for i, m := range mutants {
		places <- struct{}{}
		group.Go(func() {
			isKilled[i], errs[i] = tests.kills(m.id)
			<-places
		})
	}
	group.Wait()
	return isKilled, errors.Join(errs...)
}

// count takes the mutant's entry in the list of equivalent ones, if it has one.
func (r *result) count(m mutant, isKilled bool, entry string) {
	switch {
	case isKilled:
		r.killed++
		if entry != "" {
			r.stale = append(r.stale, entry)
		}
	case entry != "":
		r.equivalent++
	default:
		r.survivors = append(r.survivors, m)
	}
}

func (r result) print(w io.Writer) {
	total := r.killed + r.equivalent + len(r.survivors)
	fmt.Fprintf(w, "%s: %d mutants, %d killed, %d listed as equivalent, %d survivors, %d stale entries\n",
		r.folder, total, r.killed, r.equivalent, len(r.survivors), len(r.stale))
	for _, m := range r.survivors {
		m.file = path.Join(r.folder, m.file)
		fmt.Fprintf(w, "  %s\n", m)
	}
	for _, entry := range r.stale {
		fmt.Fprintf(w, "  stale: %s\n", entry)
	}
}
