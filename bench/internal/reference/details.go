package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"runtime"
	"slices"
	"strings"
	"sync"

	"stopcover/bench/internal/study"
	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/counterexample/mistake"
	"stopcover/internal/input/textfile"
	"stopcover/internal/output/planfile"
	"stopcover/internal/solver/seating"
	"stopcover/problem"
	"stopcover/problem/format"
	"stopcover/search"
)

// A detail is what the study measures of an instance beyond its run records.
type detail struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	// Of paper's Choices, the first Forced are forced stops, and the first Sound lie in some optimum.
	Choices int `json:"choices"`
	Forced  int `json:"forced"`
	Sound   int `json:"sound"`
	// Students go to the nearest open stop. Swapped is the optimum after quick swaps.
	Paper   comfort `json:"paper"`
	Optimum comfort `json:"optimum"`
	Swapped comfort `json:"swapped"`
	// A plan from straight lines has StraightStops, and leaves Stranded students beyond the limit on foot.
	StraightStops int `json:"straight_stops,omitempty"`
	Stranded      int `json:"stranded,omitempty"`
}

type comfort struct {
	MeanWalk float64 `json:"mean_walk"`
	Fullest  int     `json:"fullest"`
}

// hasDetails leaves out the largest instances, since a first mistake takes many solves.
func hasDetails(in *study.Instance) bool {
	return slices.Contains([]string{"schools", "boston by school", "streets"}, in.Family) || isGenerated(in) && in.Features.Stops <= 200
}

func isGenerated(in *study.Instance) bool {
	return in.Source.Generated != nil && in.Family != "streets" && !in.IsTrap()
}

func measureDetails(ctx context.Context, s *study.Study) ([]detail, error) {
	instances := slices.DeleteFunc(slices.Clone(s.Instances), func(in *study.Instance) bool { return !hasDetails(in) })
	details, errs := make([]detail, len(instances)), make([]error, len(instances))
	places := make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	var grouped *problem.Instance // read once
	for i, own := range instances {
		var in *problem.Instance
		var err error
		if own.Source.Group == "" {
			in, err = own.Source.Load()
		} else if grouped == nil {
			grouped, _, err = format.Load(*own.Source.Input)
		}
		if err != nil {
			return nil, err
		}
		if in == nil {
			in = grouped.Groups()[slices.IndexFunc(grouped.Groups(), func(g problem.Group) bool { return g.Name == own.Source.Group })].Instance
		}
		if places <- struct{}{}; i%100 == 0 {
			log.Printf("details: %d of %d instances", i, len(instances))
		}
		running.Go(func() {
			details[i], errs[i] = measureDetail(ctx, own, in)
			<-places
		})
	}
	running.Wait()
	return details, errors.Join(errs...)
}

func measureDetail(ctx context.Context, own *study.Instance, in *problem.Instance) (detail, error) {
	found, err := mistake.First(ctx, greedy.Paper{}.Choices(in, problem.Options{}), in, problem.Options{Seed: 1})
	// Without HiGHS, which optimum is found does not depend on the clock.
	optimum, solveErr := problem.Solve(ctx, exact.Prover{Proof: io.Discard}, in, problem.Options{Seed: 1})
	if err := cmp.Or(err, solveErr); err != nil {
		return detail{}, fmt.Errorf("%s: %w", own.Name, err)
	}
	d := detail{Schema: 1, Instance: own.Name, Choices: len(found.Choices), Forced: len(greedy.ForcedStops(in)), Sound: found.Sound}
	var errs [4]error
	d.Paper, errs[0] = comfortOf(in, found.Choices)
	d.Optimum, errs[1] = comfortOf(in, optimum.Stops)
	d.Swapped, errs[2] = comfortOf(in, seating.Shorten(ctx, in, optimum.Assignment, problem.Options{ShortenWalks: true}))
	if own.Family == "streets" {
		errs[3] = d.planByStraightLines(ctx, in, own.Source.Generated.MaxWalk)
	}
	return d, errors.Join(errs[:]...)
}

func comfortOf(in *problem.Instance, stops []int32) (comfort, error) {
	assignment, err := in.AssignNearest(stops)
	if err != nil {
		return comfort{}, err
	}
	result, err := in.Check(problem.Solution{Assignment: assignment})
	if err != nil {
		return comfort{}, err
	}
	fullest, _ := planfile.Extremes(planfile.Loads(in, result))
	return comfort{float64(float32(result.TotalWalk / float64(result.Served))), fullest.Students}, nil
}

func (d *detail) planByStraightLines(ctx context.Context, in *problem.Instance, limit float64) error {
	layout := in.Layout()
	straight, err := problem.FromPoints(problem.Points{At: layout.Stops, Geographic: true}, problem.Points{At: layout.Students, Geographic: true}, problem.Access{MaxWalk: limit + 0.001})
	if err != nil {
		return err
	}
	plan, err := problem.Solve(ctx, search.Solver{}, straight, problem.Options{Seed: 1, Iterations: 50_000})
	d.StraightStops = plan.Count()
	for student := range int32(in.NumStudents()) {
		if !slices.ContainsFunc(in.StopsOf(student), func(stop int32) bool { return slices.Contains(plan.Stops, stop) }) {
			d.Stranded++
		}
	}
	return err
}

func readDetails() (map[string]detail, error) {
	text, err := textfile.Read(detailsFile)
	details := map[string]detail{}
	for decoder := json.NewDecoder(strings.NewReader(text)); err == nil && decoder.More(); {
		var d detail
		err = decoder.Decode(&d)
		details[d.Instance] = d
	}
	return details, err
}
