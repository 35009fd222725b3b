package bench

import (
	"context"
	"strconv"

	"stopcover/greedy"
	"stopcover/internal/counterexample/ties"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Features describe an instance, whatever the solver.
type Features struct {
	Stops    int `json:"stops"`
	Students int `json:"students"`
	Pairs    int `json:"pairs"`
	// Density is the share of all stop-student pairs that are within reach.
	Density float64 `json:"density"`
	// LargestStop is the most students that one stop reaches.
	LargestStop int `json:"largest_stop"`
	ForcedStops int `json:"forced_stops"`
	// What the reductions leave.
	KernelStops    int `json:"kernel_stops"`
	KernelStudents int `json:"kernel_students"`
	Components     int `json:"components"`
	// PackingBound is the lower bound from reductions and disjoint students.
	PackingBound int `json:"packing_bound"`
	// IsAbstract is true of a file with neither names nor distances. Tables then say sets and elements.
	IsAbstract bool `json:"abstract,omitempty"`
	// Ties is nil for instances too large to solve many times over.
	Ties *TieSpread `json:"ties,omitempty"`
	// Frequency is the most stops that one student has. It is 0 in records of earlier releases.
	Frequency int `json:"frequency,omitempty"`
}

// TieSpread is how the count of the paper's algorithm depends on its ties.
type TieSpread struct {
	// Least and Most are over Samples runs with random ties.
	Samples int `json:"samples"`
	Least   int `json:"least"`
	Most    int `json:"most"`
	// Best and Worst are over every choice, or 0 if there are too many.
	Best  int `json:"best,omitempty"`
	Worst int `json:"worst,omitempty"`
}

const (
	tieSamples   = 20
	mostTiePairs = 2_000_000
)

func featuresOf(ctx context.Context, in *problem.Instance) (Features, error) {
	in, err := in.With(problem.Terms{})
	if err != nil {
		return Features{}, err
	}
	f := Features{
		Stops:       in.NumStops(),
		Students:    in.NumStudents(),
		Pairs:       in.NumPairs(),
		ForcedStops: len(greedy.ForcedStops(in)),
	}
	f.Density = float64(f.Pairs) / float64(f.Stops*f.Students)
	for stop := range int32(f.Stops) {
		f.LargestStop = max(f.LargestStop, len(in.StudentsOf(stop)))
	}
	for student := range int32(f.Students) {
		f.Frequency = max(f.Frequency, len(in.StopsOf(student)))
	}
	reduction := kernel.Reduce(ctx, kernel.FromInstance(in), kernel.All)
	if ctx.Err() != nil {
		return f, ctx.Err()
	}
	f.Components, f.PackingBound = len(reduction.Parts), reduction.Settled()
	for _, part := range reduction.Parts {
		f.KernelStops += part.NumStops()
		f.KernelStudents += part.NumStudents()
		f.PackingBound += len(part.Packing())
	}
	if f.Pairs > mostTiePairs {
		return f, nil
	}
	f.Ties = &TieSpread{Samples: tieSamples, Least: f.Stops}
	for seed := uint64(1); seed <= tieSamples && ctx.Err() == nil; seed++ {
		result, err := problem.Solve(ctx, greedy.Paper{}, in, problem.Options{RandomTies: true, Seed: seed})
		if err != nil {
			return f, err
		}
		f.Ties.Least, f.Ties.Most = min(f.Ties.Least, result.Count()), max(f.Ties.Most, result.Count())
	}
	if best, worst, ok := ties.Range(in); ok {
		f.Ties.Best, f.Ties.Worst = best, worst
	}
	return f, ctx.Err()
}

func isAbstract(in *problem.Instance) bool {
	for stop := range int32(in.NumStops()) {
		if in.StopID(stop) != strconv.Itoa(int(stop)+1) {
			return false
		}
	}
	return !in.HasDistances()
}
