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
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/seating"
	"stopcover/problem"
	"stopcover/problem/format"
	"stopcover/search"
)

// A detail is what the study measures of an instance beyond its run records.
type detail struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	// Reducible says that forced stops and dominance alone give a cover.
	Reducible bool `json:"reducible,omitempty"`
	// The rest is measured only if the instance [hasPlans].
	// Of paper's Choices, the first Forced are forced stops, and the first Sound lie in some optimum.
	Choices int `json:"choices"`
	Forced  int `json:"forced"`
	Sound   int `json:"sound"`
	// Students go to the nearest open stop. Swapped is the optimum after quick swaps, and
	// PaperSwapped the paper's plan.
	Paper        comfort `json:"paper"`
	Optimum      comfort `json:"optimum"`
	Swapped      comfort `json:"swapped"`
	PaperSwapped comfort `json:"paper_swapped"`
	// A plan from straight lines has StraightStops, and leaves Stranded students beyond the limit on foot.
	StraightStops int `json:"straight_stops,omitempty"`
	Stranded      int `json:"stranded,omitempty"`
	// These are the same for straight lines times the detour factor.
	DetourStops    int `json:"detour_stops,omitempty"`
	DetourStranded int `json:"detour_stranded,omitempty"`
}

// detailSchema 1 lacks reducible, paper_swapped, the stops of each plan, and the detour factor. Its
// straight plans had no swaps.
const detailSchema = 2

// detourFactor is what planners commonly multiply a straight line by.
const detourFactor = 1.3

type comfort struct {
	Stops    int     `json:"stops"`
	MeanWalk float64 `json:"mean_walk"`
	Fullest  int     `json:"fullest"`
}

// hasPlans leaves out the largest instances, since a first mistake takes many solves.
func hasPlans(in *study.Instance) bool {
	return slices.Contains([]string{"schools", "boston by school", "streets", "transit"}, in.Family) ||
		isGenerated(in) && in.Features.Stops <= 200
}

func measureDetails(ctx context.Context, s *study.Study) ([]detail, error) {
	instances := slices.DeleteFunc(slices.Clone(s.Instances), func(in *study.Instance) bool {
		return in.Objective != problem.FewestStops
	})
	details := make([]detail, len(instances))
	errs := make([]error, len(instances))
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
			in = grouped.Groups()[slices.IndexFunc(grouped.Groups(), func(g problem.Group) bool {
				return g.Name == own.Source.Group
			})].Instance
		}
		places <- struct{}{}
		if i%100 == 0 {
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
	d := detail{Schema: detailSchema, Instance: own.Name, Reducible: isReducible(ctx, in)}
	if !hasPlans(own) {
		return d, nil
	}
	found, err := mistake.First(ctx, greedy.Paper{}.Choices(in, problem.Options{}), in, problem.Options{Seed: 1})
	// Without HiGHS, which optimum is found does not depend on the clock.
	optimum, solveErr := problem.Solve(ctx, exact.Prover{Proof: io.Discard}, in, problem.Options{Seed: 1})
	if err := cmp.Or(err, solveErr); err != nil {
		return d, fmt.Errorf("%s: %w", own.Name, err)
	}
	d.Choices = len(found.Choices)
	d.Forced = len(greedy.ForcedStops(in))
	d.Sound = found.Sound
	var errs [4]error
	d.Paper, d.PaperSwapped, errs[0] = comfortsOf(ctx, in, found.Choices)
	d.Optimum, d.Swapped, errs[1] = comfortsOf(ctx, in, optimum.Stops)
	if own.Family == "streets" {
		limit := own.Source.Generated.MaxWalk
		d.StraightStops, d.Stranded, errs[2] = planByStraightLines(ctx, in, limit)
		d.DetourStops, d.DetourStranded, errs[3] = planByStraightLines(ctx, in, limit/detourFactor)
	}
	return d, errors.Join(errs[:]...)
}

func isReducible(ctx context.Context, in *problem.Instance) bool {
	var reducer kernel.Reducer
	reducer.Start(kernel.FromInstance(in))
	reducer.LiftBudget()
	reducer.Settle(ctx, kernel.Dominance)
	_, err := in.AssignNearest(reducer.Opened())
	return err == nil
}

// comfortsOf measures a plan before and after the swaps.
func comfortsOf(ctx context.Context, in *problem.Instance, stops []int32) (before, after comfort, err error) {
	assignment, err := in.AssignNearest(stops)
	if err != nil {
		return before, after, err
	}
	before, err = comfortOf(in, assignment)
	after, afterErr := comfortOf(in, swapped(ctx, in, assignment))
	return before, after, cmp.Or(err, afterErr)
}

// swapped makes the swaps that solve makes. They run to their end, so that no clock plays a part.
func swapped(ctx context.Context, in *problem.Instance, assignment []int32) []int32 {
	plan := seating.New(in)
	for student, stop := range assignment {
		plan.Send(int32(student), stop)
	}
	if in.HasDistances() {
		plan.Shorten(ctx)
	}
	return plan.StopOf
}

func comfortOf(in *problem.Instance, assignment []int32) (comfort, error) {
	result, err := in.Check(problem.Solution{Assignment: assignment})
	if err != nil {
		return comfort{}, err
	}
	fullest, _ := planfile.Extremes(planfile.Loads(in, result))
	return comfort{result.Count(), float64(float32(result.TotalWalk / float64(result.Served))), fullest.Students}, nil
}

// planByStraightLines lets a student who has no stop within the limit use the nearest.
func planByStraightLines(ctx context.Context, in *problem.Instance, limit float64) (stops, stranded int, err error) {
	const rounding = 0.001 // of walks along streets, in metres
	corners := problem.Points{At: in.Layout().Stops, Geographic: true}
	homes := problem.Points{At: in.Layout().Students, Geographic: true}
	access := problem.Access{MaxWalk: detourFactor*limit + rounding}
	straight, err := problem.FromPoints(corners, homes, access)
	if err != nil {
		return 0, 0, err
	}
	for student := range int32(in.NumStudents()) {
		access.StudentMaxWalk = append(access.StudentMaxWalk,
			max(limit, slices.Min(straight.WalksOf(student)))+rounding)
	}
	straight, err = problem.FromPoints(corners, homes, access)
	if err != nil {
		return 0, 0, err
	}
	plan, err := problem.Solve(ctx, search.Solver{}, straight, problem.Options{Seed: 1, Iterations: 50_000})
	if err == nil {
		plan, err = straight.Check(problem.Solution{Assignment: swapped(ctx, straight, plan.Assignment)})
	}
	for student := range int32(in.NumStudents()) {
		if !slices.ContainsFunc(in.StopsOf(student), func(stop int32) bool {
			return slices.Contains(plan.Stops, stop)
		}) {
			stranded++
		}
	}
	return plan.Count(), stranded, err
}

func readDetails(path string) (map[string]detail, error) {
	text, err := textfile.Read(path)
	details := map[string]detail{}
	for decoder := json.NewDecoder(strings.NewReader(text)); err == nil && decoder.More(); {
		var d detail
		if err = decoder.Decode(&d); d.Schema > detailSchema {
			err = fmt.Errorf("%s has schema %d; this release reads up to %d", path, d.Schema, detailSchema)
		}
		details[d.Instance] = d
	}
	return details, err
}
