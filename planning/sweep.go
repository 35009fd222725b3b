package planning

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/input/reader"
	"stopcover/internal/input/request"
	"stopcover/internal/objectives"
	"stopcover/internal/output/number"
	"stopcover/problem"
	"stopcover/problem/format"
)

// SweepValues replace those of an input. Only one of the lists may have several.
type SweepValues struct {
	// MaxWalks are written like --max-walk.
	MaxWalks                         []string
	MaxStops, Capacities, ExtraStops []int
}

// A Sweep solves one input with each of several values, by the paper's greedy and by exact.
type Sweep struct {
	data *reader.Data
	rows []sweepRow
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
	objectives.Figures

	written      string
	setsCapacity bool
	// later are the objectives that only rank the best plans.
	later        []objectives.Row
	paper, exact *problem.Result
}

// NewSweep reads the files, once for all the values. The notes say how.
func NewSweep(input format.Input, values SweepValues) (s *Sweep, notes []string, err error) {
	rows, err := values.rows()
	if err != nil {
		return nil, nil, err
	}
	if mixesUnits(rows) {
		notes = append(notes, "hint: a unit applies to its own limit only; those without one are in metres")
	}
	first, last := rows[0], rows[len(rows)-1]
	input.MaxWalk = first.written // the longer limits may span the whole map
	input.MaxStops = last.MaxStops
	input.Capacity = first.Capacity
	input.ExtraStops = slices.Max(append(slices.Clip(values.ExtraStops), 0))
	data, err := reader.ReadUpTo(request.Input(input), last.written)
	switch {
	case err != nil:
		return nil, notes, exported(err)
	case len(values.Capacities) > 1 && input.CapacityColumn != "":
		return nil, notes, misuse("a list of capacities does not go with --capacity-column")
	case !data.HasDistances() && !values.hasCounts():
		return nil, notes, fmt.Errorf("%s has no distances, so there is nothing to sweep", input.File)
	}
	return &Sweep{data, rows}, append(notes, data.Notes...), nil
}

func (v SweepValues) hasCounts() bool { return len(v.MaxStops)+len(v.Capacities)+len(v.ExtraStops) > 0 }

// rows has one for each value of the list that has several, in ascending order.
func (v SweepValues) rows() ([]sweepRow, error) {
	if len(v.MaxWalks) == 0 && !v.hasCounts() {
		return nil, misuse("--max-walk is needed, as a list such as 200,400,800")
	}
	rows, err := rowsOfLimits(v.MaxWalks)
	if err != nil {
		return nil, err
	}
	rows = withEach(rows, v.MaxStops, func(r *sweepRow, most int) { r.MaxStops = most })
	rows = withEach(rows, v.Capacities, func(r *sweepRow, capacity int) {
		r.Capacity = capacity
		r.setsCapacity = len(v.Capacities) > 1
	})
	rows = withEach(rows, v.ExtraStops, func(r *sweepRow, extra int) { r.ExtraStops = &extra })
	if len(rows) > max(len(v.MaxWalks), len(v.MaxStops), len(v.Capacities), len(v.ExtraStops)) {
		return nil, misuse("only one of --max-walk, --max-stops, --capacity and --extra-stops can have a list")
	}
	return rows, nil
}

func withEach(rows []sweepRow, values []int, set func(*sweepRow, int)) (crossed []sweepRow) {
	if len(values) == 0 {
		return rows
	}
	for _, row := range rows {
		for _, value := range slices.Sorted(slices.Values(values)) {
			set(&row, value)
			crossed = append(crossed, row)
		}
	}
	return crossed
}

func rowsOfLimits(limits []string) (rows []sweepRow, err error) {
	if len(limits) == 0 {
		return []sweepRow{{}}, nil
	}
	for _, text := range limits {
		limit, err := format.ParseWalk(text)
		if err != nil {
			return nil, err
		}
		limit, _ = strconv.ParseFloat(number.Tidy(limit), 64) // 900ft is 274.32, not 274.32000000000005
		rows = append(rows, sweepRow{MaxWalk: limit, written: strings.TrimSpace(text)})
	}
	slices.SortStableFunc(rows, func(a, b sweepRow) int { return cmp.Compare(a.MaxWalk, b.MaxWalk) })
	return rows, nil
}

func mixesUnits(rows []sweepRow) bool {
	isBare := func(row sweepRow) bool {
		_, err := strconv.ParseFloat(row.written, 64)
		return err == nil
	}
	return slices.ContainsFunc(rows, func(row sweepRow) bool { return isBare(row) != isBare(rows[0]) })
}

// Run gives each value the whole time limit. If ctx ends, the values that are left are dropped.
// A value with no plan is no error, unless it is the last: the error then says what would work.
func (s *Sweep) Run(ctx context.Context, opts problem.Options) error {
	for i := range s.rows {
		if ctx.Err() != nil && i > 0 {
			s.rows = s.rows[:i]
			break
		}
		row := &s.rows[i]
		err := row.solve(ctx, s.data, opts)
		if unreachable, is := errors.AsType[*problem.UnreachableError](err); is {
			row.Status = "unreachable"
			row.Unreachable = len(unreachable.Students)
		} else if errors.As(err, new(*problem.NoPlanError)) {
			row.Status = "no plan"
		}
		if err != nil && (row.Status == "" || i == len(s.rows)-1) {
			return exported(err)
		}
	}
	return nil
}

func (r *sweepRow) instance(data *reader.Data) (*problem.Instance, error) {
	in, err := data.Instance(r.written)
	if err != nil {
		return nil, err
	}
	terms := in.Terms()
	terms.MaxStops = r.MaxStops
	if r.setsCapacity {
		terms.Capacity = slices.Repeat([]int{r.Capacity}, in.NumStops())
	}
	if r.ExtraStops != nil {
		terms.ExtraStops = *r.ExtraStops
	}
	return in.With(terms)
}

func (r *sweepRow) solve(ctx context.Context, data *reader.Data, opts problem.Options) error {
	in, err := r.instance(data)
	if err != nil {
		return err
	}
	paper, err := problem.Solve(ctx, greedy.Paper{}, in, opts)
	if err == nil {
		r.paper = &paper
		r.Paper = paper.Count()
	} else if !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	best, err := problem.Solve(ctx, exact.Solver{}, in, opts)
	if err != nil {
		return err
	}
	r.exact = &best
	r.Unreachable = len(in.Skipped())
	r.Status = best.Status()
	r.Exact = best.Count()
	r.LowerBound = best.LowerBound
	r.later = rankingOnly(in.Terms())
	r.Figures = objectives.FiguresOf(in.Terms(), best)
	r.Objective = best.Objective
	if r.Objective != problem.FewestStops {
		r.ExactValue, r.Bound = best.Value()
		r.PaperValue, _ = paper.Value()
	}
	return nil
}
