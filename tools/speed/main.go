// Command speed measures the figures of docs/speed.md. "make speed" runs it;
// the machine should be otherwise idle.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"stopcover/bench"
	"stopcover/exact"
	"stopcover/generate"
	"stopcover/internal/output/texttable"
	"stopcover/internal/testkit/outside"
	"stopcover/problem"
	"stopcover/problem/format"
)

type speedTest struct {
	// folder has the public instances, and scratch the generated ones.
	folder, scratch                       string
	program                               string
	exactPeers, heuristicPeers, pacePeers peers
}

func main() {
	exact.UseChildProcesses()
	log.SetFlags(0)
	folder := flag.String("instances", outside.Folder(), "folder of the public instances")
	program := flag.String("program", "bin/stopcover", "the program")
	s := new(speedTest)
	flag.Var(&s.exactPeers, "exact-peer",
		"NAME=COMMAND of another solver, which gets an .lp file and seconds, and prints its value, bound and seconds")
	flag.Var(&s.heuristicPeers, "heuristic-peer", "the same for a heuristic, which gets an .scp file")
	flag.Var(&s.pacePeers, "pace-peer", "the same for a heuristic without costs, which gets an .hgr file")
	only := flag.String("only", "maps,costs,ratios,pace,search,large,proofs,scale",
		"the tables to measure; private and dense are two more, which need "+privateFiles)
	flag.Parse()
	_, err := outside.Read(*folder)
	if err != nil {
		log.Fatalf(`the public instances are needed; "make instances" gets them: %v`, err)
	}
	s.folder, s.program = *folder, *program
	s.scratch, err = os.MkdirTemp("", "stopcover-speed")
	if err != nil {
		log.Fatal(err)
	}
	sections := map[string]func() []texttable.Table{
		"maps": s.hardMaps, "costs": s.costs, "ratios": s.ratios, "pace": s.pace,
		"search": s.search, "large": s.large, "proofs": s.proofs, "scale": s.wholeProcess,
		"private": s.private, "dense": s.dense,
	}
	env := bench.CurrentEnvironment()
	fmt.Printf("%s, %d cores, %s; %s, HiGHS %s\n", env.CPU, env.Cores, env.Platform, env.Go, env.HiGHS)
	for name := range strings.SplitSeq(*only, ",") {
		if sections[name] == nil {
			log.Fatalf("no table is named %q", name)
		}
		for _, table := range sections[name]() {
			fmt.Println()
			table.Markdown(os.Stdout)
		}
	}
	if err := os.RemoveAll(s.scratch); err != nil {
		log.Fatal(err)
	}
}

func load(file string) *problem.Instance {
	in, _, err := format.Load(format.Input{File: file})
	if err != nil {
		log.Fatal(err)
	}
	return in
}

func generated(spec generate.Spec) *problem.Instance {
	g, err := generate.New(spec)
	if err != nil {
		log.Fatal(err)
	}
	return g.Instance
}

const proofLimit = time.Minute

type timing struct {
	problem.Result
	median float64
}

// timeProof takes the median of at least the given number of one-thread runs,
// and of more while they add up to under 0.2 s. A run without a proof is the last.
func timeProof(solver problem.Solver, in *problem.Instance, runs int) timing {
	var seconds []float64
	var t timing
	for total := 0.0; len(seconds) == 0 || t.Optimal() && (len(seconds) < runs || total < 0.2); total += t.Seconds {
		var err error
		t.Result, err = problem.Solve(context.Background(), solver, in, problem.Options{
			Threads:   1,
			TimeLimit: proofLimit,
			Seed:      uint64(len(seconds) + 1),
		})
		if err != nil {
			log.Fatal(err)
		}
		seconds = append(seconds, t.Seconds)
	}
	t.median = median(seconds)
	if !t.Optimal() {
		t.median = t.Seconds
	}
	return t
}

func median(values []float64) float64 {
	return stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(values)), nil)
}
