// Command bestknown tries to improve our own values in internal/collection/members.csv. It takes a
// cover only once it is checked, and a bound only once package proof has accepted its proof.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"regexp"
	"slices"
	"time"

	"stopcover/exact"
	"stopcover/internal/collection"
	"stopcover/internal/output/safefile"
	"stopcover/internal/verify"
	"stopcover/problem"
)

func main() {
	log.SetFlags(0)
	table := flag.String("table", "internal/collection/members.csv", "the file to bring up to date")
	match := flag.String("match", "", "a pattern for the COLLECTION/NAME of the instances to try")
	var opts problem.Options
	flag.DurationVar(&opts.TimeLimit, "time-limit", 10*time.Second, "for each open instance; 0 only fills in hashes")
	flag.IntVar(&opts.Threads, "threads", 1, "for each instance")
	flag.Uint64Var(&opts.Seed, "seed", 1, "of the search")
	flag.Parse()
	pattern, err := regexp.Compile(*match)
	if err == nil {
		err = update(*table, pattern, opts)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func update(table string, pattern *regexp.Regexp, opts problem.Options) error {
	cache, err := collection.Cache()
	if err != nil {
		return err
	}
	text, err := os.ReadFile(table)
	if err != nil {
		return err
	}
	members, err := collection.ReadTable(bytes.NewReader(text))
	if err != nil {
		return err
	}
	for i := range members {
		m := &members[i]
		isWanted := len(m.Hashes) == 0 || m.IsOpen() && opts.TimeLimit > 0
		if !isWanted || !pattern.MatchString(m.Collection.Name+"/"+m.Name) {
			continue
		}
		if err := improve(m, cache, opts); err != nil {
			return fmt.Errorf("%s: %w", m.Name, err)
		}
		// After each instance, so that a long run can be stopped.
		if err := safefile.Write(table, func(w io.Writer) error {
			return collection.WriteTable(w, members)
		}); err != nil {
			return err
		}
	}
	return nil
}

func improve(m *collection.Member, cache string, opts problem.Options) error {
	in, err := m.Load(cache)
	if err != nil {
		return err
	}
	if len(m.Hashes) == 0 {
		identify(m, in)
	}
	if !m.IsOpen() || opts.TimeLimit == 0 {
		return nil
	}
	found, err := solve(in, opts)
	if err != nil {
		return err
	}
	log.Printf("%s: %v to %v", m.Name, found.Bound, found.Best)
	if found.Best < m.Published.Bound || m.Published.Best > 0 && found.Bound > m.Published.Best {
		return fmt.Errorf("this contradicts the published %v to %v", m.Published.Bound, m.Published.Best)
	}
	m.Ours.Bound = max(m.Ours.Bound, found.Bound)
	if m.Ours.Best == 0 || found.Best < m.Ours.Best {
		m.Ours.Best = found.Best
	}
	return nil
}

func identify(m *collection.Member, in *problem.Instance) {
	m.Sets = in.NumStops()
	m.Elements = in.NumStudents()
	m.Hashes = []string{in.Hash()}
	if in.Terms().Costs != nil {
		return
	}
	withCosts, err := in.With(problem.Terms{Costs: slices.Repeat([]float64{1}, m.Sets)})
	if err == nil {
		m.Hashes = append(m.Hashes, withCosts.Hash())
	}
}

// solve returns the cost of a checked cover, and the bound of a checked proof.
func solve(in *problem.Instance, opts problem.Options) (collection.Values, error) {
	ctx := context.Background()
	// The proof of a long run takes gigabytes.
	proof, err := os.CreateTemp("", "stopcover-bestknown")
	if err != nil {
		return collection.Values{}, err
	}
	defer func() { _ = errors.Join(proof.Close(), os.Remove(proof.Name())) }()
	result, err := problem.Solve(ctx, exact.Prover{Proof: proof}, in, opts)
	if err != nil {
		return collection.Values{}, err
	}
	best, _ := result.Value()
	proved, err := verify.CheckProof(ctx, in, io.NewSectionReader(proof, 0, math.MaxInt64))
	if err != nil {
		return collection.Values{}, err
	}
	bound, _ := proved.Float64() // the collections have whole costs
	return collection.Values{Best: best, Bound: bound}, nil
}
