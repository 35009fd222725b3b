package planning

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"stopcover/internal/model"
	"stopcover/internal/objectives"
	"stopcover/internal/output/instancefile"
	"stopcover/problem"
	"stopcover/problem/format"
)

// An instanceFormat is a way to write an instance for another solver.
type instanceFormat struct {
	name  string
	write func(io.Writer, *problem.Instance) error
	// writeProgram is set for a format that holds every rule. holdsCosts is for the others.
	writeProgram func(io.Writer, *model.Program) error
	holdsCosts   bool
	// losses, if set, says what the file will lack.
	losses func(*problem.Instance) []string
}

var instanceFormats = []instanceFormat{
	{name: "hgr", write: format.WriteHGR},
	{name: "scp", write: instancefile.WriteSCP, holdsCosts: true},
	{name: "pairs", write: format.WritePairs, losses: lossesOfPairs},
	{name: "lp", write: format.WriteLP, writeProgram: instancefile.WriteLP},
	{name: "mps", write: format.WriteMPS, writeProgram: instancefile.WriteMPS},
}

// InstanceFormats returns those that [WriteInstance] takes.
func InstanceFormats() (names []string) {
	for _, f := range instanceFormats {
		names = append(names, f.name)
	}
	return names
}

func lossesOfPairs(in *problem.Instance) (notes []string) {
	if !in.HasDistances() {
		notes = append(notes, "the instance has no distances, so each pair gets 0")
	}
	if len(in.Required()) > 0 {
		notes = append(notes, "pairs cannot mark required stops; pass --require again when you read them")
	}
	return notes
}

// WriteInstance writes an instance without groups, for another solver. Under several objectives it writes the
// program of the last. That must know the best values of the earlier ones, so it solves for those, for up to a minute.
func WriteInstance(ctx context.Context, w io.Writer, name string, in *problem.Instance) (notes []string, err error) {
	i := slices.Index(InstanceFormats(), name)
	if i < 0 {
		return nil, misuse(fmt.Sprintf("unknown format %q; the formats are %s",
			name, strings.Join(InstanceFormats(), ", ")))
	}
	f := instanceFormats[i]
	for _, rule := range in.Terms().Rules() {
		if f.writeProgram == nil && (rule != problem.CostsRule || !f.holdsCosts) {
			return nil, misuse(fmt.Sprintf("the format %s cannot hold %s; write .lp or .mps", name, rule))
		}
	}
	if f.losses != nil {
		notes = f.losses(in)
	}
	if len(in.Terms().Objectives()) == 1 {
		return notes, f.write(w, in)
	}
	best, err := solveEarlierObjectives(ctx, in)
	if err != nil {
		return notes, err
	}
	notes = append(notes, "the program is held to what "+best.Headline()+" reaches")
	return notes, f.writeProgram(w, model.Build(context.WithoutCancel(ctx), lastGoal(in, best.Result)))
}

func solveEarlierObjectives(ctx context.Context, in *problem.Instance) (*Plan, error) {
	terms := in.Terms()
	rows := objectives.Under(terms)
	last := rows[len(rows)-1]
	if last.Objective == problem.LeastLongestWalk {
		return nil, misuse("--shortest-worst-walk takes a series of programs, " +
			"so convert can write it only as a limit for --shortest-walk")
	}
	if last.Drop != nil {
		last.Drop(&terms)
	}
	if len(terms.Objectives()) == 1 {
		terms.ExtraStops = 0
	}
	earlier, err := in.With(terms)
	if err != nil {
		return nil, err
	}
	return Solve(ctx, Source{Instance: earlier}, Request{
		Options: problem.Options{TimeLimit: time.Minute, Threads: runtime.GOMAXPROCS(0)},
	})
}

// lastGoal holds each earlier goal to what a plan reaches.
func lastGoal(in *problem.Instance, best problem.Result) model.Scope {
	terms := in.Terms()
	goals := model.Goals(terms)
	scope := model.Everything(model.RawMeter(in))
	scope.Goal = goals[len(goals)-1]
	scope.Ceilings = map[model.Goal]float64{}
	for _, goal := range goals[:len(goals)-1] {
		switch {
		case goal == model.Unserved:
			scope.Ceilings[goal] = -float64(best.Served)
		case goal == model.Moved:
			for student, stop := range best.Assignment {
				scope.Ceilings[goal] += scope.Staying(int32(student), stop)
			}
		case terms.ExtraStops > 0:
			scope.Ceilings[goal] = float64(max(best.Count(), best.LowerBound+terms.ExtraStops))
		default:
			scope.Ceilings[goal] = in.CostOf(best.Stops)
		}
	}
	if terms.ShortestWorstWalk {
		scope.WalkLimit = &best.LongestWalk
	}
	return scope
}
