// Package objectives is the table of what a plan can be judged by, outside the checker. A plan's
// JSON, what solve and sweep print, and what verify can confirm follow from it.
package objectives

import (
	"slices"

	"stopcover/problem"
)

// Figures are a plan's value and bound for each objective that its rules add.
type Figures struct {
	Cost             *float64 `json:"cost,omitempty"`
	CostBound        *float64 `json:"cost_bound,omitempty"`
	Served           *int     `json:"served,omitempty"`
	ServedBound      *int     `json:"served_bound,omitempty"`
	TotalWalk        *float64 `json:"total_walk,omitempty"`
	TotalWalkBound   *float64 `json:"total_walk_bound,omitempty"`
	Moved            *int     `json:"moved,omitempty"`
	MovedBound       *int     `json:"moved_bound,omitempty"`
	LongestWalk      *float64 `json:"longest_walk,omitempty"`
	LongestWalkBound *float64 `json:"longest_walk_bound,omitempty"`
}

// A Measure says how an objective's values are written and compared.
type Measure int

// The measures. Only lengths are subject to rounding.
const (
	Count Measure = iota
	Money
	Length
)

// A Row is one objective.
type Row struct {
	Objective problem.Objective
	// Noun names what it measures.
	Noun    string
	Measure Measure
	// SetBound puts a bound where a solution keeps it.
	SetBound func(s *problem.Solution, bound float64)
	// Write and Read are nil for the number of stops, which every plan states apart. Read returns
	// nil for what is not stated.
	Write func(f *Figures, value, bound float64)
	Read  func(f Figures) (value, bound *float64)
	// Evident, if set, is a bound that needs no solver, and EvidentFrom says what it rests on.
	Evident     func(in *problem.Instance, r problem.Result) float64
	EvidentFrom string
	// Drop is set for an objective that only ranks the best plans. It takes that out of some terms.
	Drop func(t *problem.Terms)
}

// Table has every objective.
var Table = []Row{
	{
		Objective: problem.FewestStops,
		Noun:      "stops",
		SetBound:  func(s *problem.Solution, bound float64) { s.LowerBound = int(bound) },
	},
	{
		Objective: problem.LeastCost,
		Noun:      "cost",
		Measure:   Money,
		SetBound:  func(s *problem.Solution, bound float64) { s.CostBound = bound },
		Write:     func(f *Figures, value, bound float64) { f.Cost, f.CostBound = &value, &bound },
		Read:      func(f Figures) (value, bound *float64) { return f.Cost, f.CostBound },
	},
	{
		Objective: problem.MostServed,
		Noun:      "students served",
		SetBound:  func(s *problem.Solution, bound float64) { s.ServedBound = int(bound) },
		Write: func(f *Figures, value, bound float64) {
			f.Served = new(int(value))
			f.ServedBound = new(int(bound))
		},
		Read:        func(f Figures) (value, bound *float64) { return asFloat(f.Served), asFloat(f.ServedBound) },
		Evident:     func(in *problem.Instance, _ problem.Result) float64 { return float64(in.TotalHeadcount()) },
		EvidentFrom: "the number of students",
	},
	{
		Objective: problem.FewestMoved,
		Noun:      "students moved",
		SetBound:  func(s *problem.Solution, bound float64) { s.MovedBound = int(bound) },
		Write: func(f *Figures, value, bound float64) {
			f.Moved = new(int(value))
			f.MovedBound = new(int(bound))
		},
		Read:        func(f Figures) (value, bound *float64) { return asFloat(f.Moved), asFloat(f.MovedBound) },
		Evident:     func(in *problem.Instance, _ problem.Result) float64 { return float64(in.MustMove()) },
		EvidentFrom: "those whose stop is gone or too far",
		Drop:        func(t *problem.Terms) { t.Current = nil },
	},
	{
		Objective:   problem.LeastLongestWalk,
		Noun:        "longest walk",
		Measure:     Length,
		SetBound:    func(s *problem.Solution, bound float64) { s.LongestWalkBound = bound },
		Write:       func(f *Figures, value, bound float64) { f.LongestWalk, f.LongestWalkBound = &value, &bound },
		Read:        func(f Figures) (value, bound *float64) { return f.LongestWalk, f.LongestWalkBound },
		Evident:     func(in *problem.Instance, _ problem.Result) float64 { return in.LeastLongestWalk() },
		EvidentFrom: "each student's nearest stop",
		Drop:        func(t *problem.Terms) { t.ShortestWorstWalk = false },
	},
	{
		Objective:   problem.LeastTotalWalk,
		Noun:        "total walk",
		Measure:     Length,
		SetBound:    func(s *problem.Solution, bound float64) { s.WalkBound = bound },
		Write:       func(f *Figures, value, bound float64) { f.TotalWalk, f.TotalWalkBound = &value, &bound },
		Read:        func(f Figures) (value, bound *float64) { return f.TotalWalk, f.TotalWalkBound },
		Evident:     nearestWalks,
		EvidentFrom: "each student's nearest stop",
		Drop:        func(t *problem.Terms) { t.ShortestWalk = false },
	},
}

// Of returns an objective's row.
func Of(objective problem.Objective) Row {
	return Table[slices.IndexFunc(Table, func(row Row) bool { return row.Objective == objective })]
}

// Under returns the rows of some terms' objectives, in the order in which they count.
func Under(terms problem.Terms) (rows []Row) {
	for _, objective := range terms.Objectives() {
		rows = append(rows, Of(objective))
	}
	return rows
}

// FiguresOf returns a result's, for the objectives of some terms.
func FiguresOf(terms problem.Terms, r problem.Result) (f Figures) {
	for _, row := range Under(terms) {
		if row.Write != nil {
			value, bound := r.ValueOf(row.Objective)
			row.Write(&f, value, bound)
		}
	}
	return f
}

// IsMaximised reports whether more is better, so that its bound is an upper one.
func (row Row) IsMaximised() bool { return row.Objective.IsBetter(1, 0) }

func asFloat(count *int) *float64 {
	if count == nil {
		return nil
	}
	return new(float64(*count))
}

// nearestWalks bounds the total walk of the plans that serve everyone, and is otherwise 0.
func nearestWalks(in *problem.Instance, r problem.Result) float64 {
	total, isMet := 0.0, true
	for student, stop := range r.Assignment {
		if headcount := in.Headcount(int32(student)); headcount > 0 {
			if stop == problem.Unserved {
				return 0
			}
			own, _ := in.Distance(stop, int32(student))
			nearest := slices.Min(in.WalksOf(int32(student)))
			total += float64(headcount) * nearest
			isMet = isMet && own == nearest
		}
	}
	if isMet {
		return r.TotalWalk // which, with groups, is summed in another order
	}
	return total
}
