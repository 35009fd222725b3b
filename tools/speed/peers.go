package main

import (
	"errors"
	"fmt"
	"log"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// A peer is another project's solver, behind a command of the user's. That gets a file and
// a time limit in seconds, and prints its best value, its bound or 0, and its seconds.
type peer struct{ name, command string }

type peers []peer

func (p *peers) String() string { return "" }

func (p *peers) Set(text string) error {
	name, command, isWhole := strings.Cut(text, "=")
	if !isWhole {
		return errors.New("write NAME=COMMAND")
	}
	*p = append(*p, peer{name, command})
	return nil
}

func (p peers) names() (names []string) {
	for _, one := range p {
		names = append(names, one.name)
	}
	return names
}

// runs has a run for each peer, on the input converted to a format.
func (s *speedTest) runs(p peers, format string, limit time.Duration, input []string) (runs []func() outcome) {
	file := filepath.Join(s.scratch, "peer-"+nameOf(input[0])+"."+format)
	if len(p) > 0 {
		s.runProgram(append([]string{"convert", "--output", file}, input...))
	}
	for _, one := range p {
		runs = append(runs, func() (o outcome) {
			printed, err := exec.Command("sh", "-c", fmt.Sprintf(`%s "$0" %.0f`, one.command, limit.Seconds()),
				file).Output()
			if err == nil {
				_, err = fmt.Sscan(string(printed), &o.Cost, &o.CostBound, &o.Seconds)
			}
			if err != nil {
				log.Fatalf("%s on %v: %v", one.name, input, err)
			}
			const tolerance = 1e-5
			o.Cost = math.Round(o.Cost)
			o.CostBound = math.Ceil(max(0, o.CostBound-tolerance))
			return o
		})
	}
	return runs
}

// A contest is some runs of one thread on one instance.
type contest []func() outcome

// inPairs does two runs at a time, and sees that none contradicts another of its contest.
func inPairs(contests ...contest) [][]outcome {
	outcomes := make([][]outcome, len(contests))
	places := make(chan struct{}, 2)
	var running sync.WaitGroup
	for i, runs := range contests {
		outcomes[i] = make([]outcome, len(runs))
		for k, run := range runs {
			places <- struct{}{}
			running.Go(func() {
				outcomes[i][k] = run()
				<-places
			})
		}
	}
	running.Wait()
	for _, own := range outcomes {
		for _, a := range own {
			if slices.ContainsFunc(own, func(b outcome) bool { return a.bound() > b.value() }) {
				log.Fatalf("%+v contradicts one of %+v", a, own)
			}
		}
	}
	return outcomes
}
