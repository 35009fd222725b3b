package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/internal/output/number"
	"stopcover/problem"
	"stopcover/problem/format"
)

type sweepCommand struct {
	input                        inputFlags
	settings                     solverFlags
	output                       output
	plot                         string
	maxStops, capacities, extras counts
}

// counts is a flag with a list of whole numbers.
type counts []int

// countsFromZero allows 0 too.
type countsFromZero struct{ *counts }

func (c countsFromZero) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(item) == "0" {
			*c.counts = slices.Insert(*c.counts, 0, 0)
		} else if err := c.counts.Set(item); err != nil {
			return errors.New("it must be whole numbers, 0 or more")
		}
	}
	return nil
}

func (c *counts) String() string { return "" }
func (c *counts) Type() string   { return "ints" }

func (c *counts) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		*c = append(*c, 0)
		if err := (*positive)(&(*c)[len(*c)-1]).Set(item); err != nil {
			return err
		}
	}
	slices.Sort(*c)
	return nil
}

// A sweepRow has no counts if students are unreachable and not skipped.
type sweepRow struct {
	MaxWalk     float64 `json:"max_walk"`
	MaxStops    int     `json:"max_stops,omitempty"`
	Capacity    int     `json:"capacity,omitempty"`
	ExtraStops  *int    `json:"extra_stops,omitempty"`
	Unreachable int     `json:"unreachable"`
	Status      string  `json:"status"`
	Paper       int     `json:"paper,omitempty"`
	Exact       int     `json:"exact,omitempty"`
	LowerBound  int     `json:"lower_bound,omitempty"`
	// These are set if a rule makes the objective another than the number of stops.
	Objective  problem.Objective `json:"objective,omitempty"`
	PaperValue float64           `json:"paper_value,omitempty"`
	ExactValue float64           `json:"exact_value,omitempty"`
	Bound      float64           `json:"bound,omitempty"`
	// These are set under their rules.
	TotalWalk        float64  `json:"total_walk,omitempty"`
	WalkBound        float64  `json:"total_walk_bound,omitempty"`
	Moved            *int     `json:"moved,omitempty"`
	MovedBound       *int     `json:"moved_bound,omitempty"`
	LongestWalk      *float64 `json:"longest_walk,omitempty"`
	LongestWalkBound *float64 `json:"longest_walk_bound,omitempty"`

	written      string
	setsCapacity bool
	// later are the objectives that only rank the best plans.
	later        []problem.Objective
	paper, exact *problem.Result
}

func newSweep() *cobra.Command {
	s := new(sweepCommand)
	command := &cobra.Command{
		Use: "sweep {FILE | --students FILE} --max-walk A,B,C", Short: "Try several walking limits, capacities or numbers of stops", Args: cobra.MaximumNArgs(1),
		Long: `Solve one instance at several walking limits, with the paper's greedy and with exact.
The time limit is for each. A limit that leaves a student without a stop gets no
counts, unless --skip-unreachable is given.

The list may instead be given to --max-stops, --capacity or --extra-stops.`,
		Example: "  stopcover sweep --stops stops.csv --students students.csv --max-walk 200,400,800 --plot sweep.svg\n  stopcover sweep distances.csv --max-walk 15 --max-stops 1,2,3",
		RunE: func(command *cobra.Command, args []string) error {
			return s.run(command.Context(), s.input.with(args))
		},
	}
	s.input.add(command)
	s.settings.add(command.Flags())
	s.output.add(command, "table", "csv", "json")
	command.Flags().StringVar(&s.plot, "plot", "", "draw the sweep in this `file`: .svg, .pdf or .png")
	command.Flags().Lookup("max-stops").Value, command.Flags().Lookup("capacity").Value = &s.maxStops, &s.capacities
	command.Flags().Lookup("extra-stops").Value = countsFromZero{&s.extras}
	return command
}

func (s *sweepCommand) run(ctx context.Context, input request.Input) error {
	opts, optsErr := s.settings.options()
	rows, err := s.rows(input.MaxWalk)
	if err := cmp.Or(optsErr, err, checkExtension("--plot", s.plot, "svg", "pdf", "png"), checkOutputs(input.Paths(), s.output.path, s.plot)); err != nil {
		return err
	}
	// The longer limits may span the whole map.
	input.MaxWalk, input.MaxStops, input.Capacity = rows[0].written, rows[len(rows)-1].MaxStops, rows[0].Capacity
	input.ExtraStops = slices.Max(append(s.extras, 0))
	input.Progress = showReading()
	data, err := reader.ReadUpTo(input, rows[len(rows)-1].written)
	if err != nil {
		return err
	}
	if len(s.capacities) > 1 && input.CapacityColumn != "" {
		return usage("a list of capacities does not go with --capacity-column")
	}
	if !data.HasDistances() && len(s.maxStops)+len(s.capacities)+len(s.extras) == 0 {
		return fmt.Errorf("%s has no distances, so there is nothing to sweep", input.File)
	}
	note(data.Notes...)

	keepResultOnInterrupt()
	for i := range rows {
		if ctx.Err() != nil && i > 0 {
			rows = rows[:i]
			break
		}
		// If even the longest limit fails, the error says which would work.
		err := rows[i].solve(ctx, data, opts)
		if err != nil && (rows[i].Status == "" || i == len(rows)-1) {
			return err
		}
	}
	kind, _ := s.output.format()
	if err := emit(s.output.path, func(w io.Writer) error { return writeSweep(w, kind, rows) }); err != nil || s.plot == "" {
		return err
	}
	return emit(s.plot, func(w io.Writer) error { return sweepChart(rows).Write(w, extension(s.plot)) })
}

// rows has one for each value of the flag that has a list.
func (s *sweepCommand) rows(maxWalk string) (rows []sweepRow, err error) {
	limits := []sweepRow{{}}
	if maxWalk != "" || len(s.maxStops)+len(s.capacities)+len(s.extras) == 0 {
		if limits, err = sweepLimits(maxWalk); err != nil {
			return nil, err
		}
	}
	for _, row := range limits {
		for _, row.MaxStops = range append(s.maxStops, 0)[:max(1, len(s.maxStops))] {
			for _, row.Capacity = range append(s.capacities, 0)[:max(1, len(s.capacities))] {
				row.setsCapacity = len(s.capacities) > 1
				for _, extra := range s.extras {
					row.ExtraStops = &extra
					rows = append(rows, row)
				}
				if s.extras == nil {
					rows = append(rows, row)
				}
			}
		}
	}
	if len(rows) > max(len(limits), len(s.maxStops), len(s.capacities), len(s.extras)) {
		return nil, usage("only one of --max-walk, --max-stops, --capacity and --extra-stops can have a list")
	}
	return rows, nil
}

func sweepLimits(list string) ([]sweepRow, error) {
	if list == "" {
		return nil, usage("--max-walk is needed, as a list such as 200,400,800")
	}
	var rows []sweepRow
	for text := range strings.SplitSeq(list, ",") {
		limit, err := format.ParseWalk(text)
		if err != nil {
			return nil, err
		}
		limit, _ = strconv.ParseFloat(number.Tidy(limit), 64) // 900ft is 274.32, not 274.32000000000005
		rows = append(rows, sweepRow{MaxWalk: limit, written: strings.TrimSpace(text)})
	}
	isBare := func(row sweepRow) bool { _, err := strconv.ParseFloat(row.written, 64); return err == nil }
	if slices.ContainsFunc(rows, isBare) && slices.ContainsFunc(rows, func(row sweepRow) bool { return !isBare(row) }) {
		note("hint: a unit applies to its own limit only; those without one are in metres")
	}
	slices.SortStableFunc(rows, func(a, b sweepRow) int { return cmp.Compare(a.MaxWalk, b.MaxWalk) })
	return rows, nil
}

// solve sets a status even with an error, if the instance has no plan.
func (r *sweepRow) solve(ctx context.Context, data *reader.Data, opts problem.Options) (err error) {
	defer func() {
		if unreachable, ok := errors.AsType[*problem.UnreachableError](err); ok {
			r.Unreachable, r.Status = len(unreachable.Students), "unreachable"
		} else if errors.As(err, new(*problem.NoPlanError)) {
			r.Status = "no plan"
		}
	}()
	in, err := data.Instance(r.written)
	if err != nil {
		return err
	}
	terms := in.Terms()
	if terms.MaxStops = r.MaxStops; r.setsCapacity {
		terms.Capacity = slices.Repeat([]int{r.Capacity}, in.NumStops())
	}
	if r.ExtraStops != nil {
		terms.ExtraStops = *r.ExtraStops
	}
	if in, err = in.With(terms); err != nil {
		return err
	}
	if paper, err := problem.Solve(ctx, greedy.Paper{}, in, opts); err == nil {
		r.paper, r.Paper = &paper, paper.Count()
	} else if !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	best, err := solveShowingProgress(ctx, exact.Solver{}, in, opts)
	if err != nil {
		return err
	}
	r.exact, r.Unreachable, r.Status, r.Exact, r.LowerBound = &best, len(in.Skipped()), best.Status(), best.Count(), best.LowerBound
	r.later = slices.DeleteFunc(terms.Objectives()[1:], func(o problem.Objective) bool { return o == problem.LeastCost })
	if terms.Current != nil {
		r.Moved, r.MovedBound = &best.Moved, &best.MovedBound
	}
	if terms.ShortestWorstWalk {
		r.LongestWalk, r.LongestWalkBound = &best.LongestWalk, &best.LongestWalkBound
	}
	if terms.ShortestWalk {
		r.TotalWalk = best.TotalWalk
		r.WalkBound = best.WalkBound
	}
	if r.Objective = best.Objective; r.Objective != problem.FewestStops {
		if r.ExactValue, r.Bound = best.Value(); r.paper != nil {
			r.PaperValue, _ = r.paper.Value()
		}
	}
	return nil
}
