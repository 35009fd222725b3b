package model

import (
	"context"
	"maps"
	"slices"

	"stopcover/internal/base/index"
)

// Sets is a bare set cover.
type Sets interface {
	NumStops() int
	NumStudents() int
	NumPairs() int
	StopsOf(student int32) []int32
	Cost(stop int32) int
}

// Cover returns the program of the paper's problem. Column i is stop i.
func Cover(sets Sets) *Program {
	p := &Program{Goal: Cost, Whole: true, Terms: make([]Term, 0, sets.NumPairs())}
	for stop := range int32(sets.NumStops()) {
		p.Columns = append(p.Columns, Column{Stop: stop, Student: None, Values: Values{Cost: float64(sets.Cost(stop))}})
	}
	for student := range int32(sets.NumStudents()) {
		for _, stop := range sets.StopsOf(student) {
			p.Terms = append(p.Terms, Term{stop, 1})
		}
		p.Rows = append(p.Rows, Row{Sense: '>', Limit: 1, End: len(p.Terms)})
	}
	return p
}

// A Scope is the part of an instance that a program decides.
type Scope struct {
	Meter
	// Students, and the stops that they may use.
	Students, Stops []int32
	// Held, if set, tells of a stop that stays open whatever the program does, and of its load.
	Held func(stop int32) (open bool, load int)
	// StopsLeft is how many of the others may open, if the terms set a limit.
	StopsLeft int
	Goal      Goal
	// Ceilings hold the earlier goals to what has been reached.
	Ceilings map[Goal]float64
	// WalkLimit, if not nil, is the longest walk allowed.
	WalkLimit *float64
}

// Allows reports whether a student's kth stop is within the limit.
func (s Scope) Allows(student int32, k int) bool {
	return s.WalkLimit == nil || s.In.WalksOf(student)[k] <= *s.WalkLimit
}

// Everything returns the scope of all of an instance, for its first goal.
func Everything(m Meter) Scope {
	return Scope{
		Meter:     m,
		Students:  index.UpTo(m.In.NumStudents()),
		Stops:     index.UpTo(m.In.NumStops()),
		StopsLeft: m.In.Terms().MaxStops,
		Goal:      Goals(m.In.Terms())[0],
	}
}

type builder struct {
	Scope
	program Program
	// Stop number i of the scope is column i.
	position map[int32]int32
	stops    []stopInScope
}

type stopInScope struct {
	// A stop is tight if more students could come than it has room for.
	held, tight bool
	room        int
	load        []Term
}

// Build gives a student a column for a stop only where it matters who goes there:
// at a stop that could overflow, or when walks count. It returns nil if ctx ends.
func Build(ctx context.Context, scope Scope) *Program {
	b := &builder{Scope: scope, program: Program{Goal: scope.Goal, Whole: scope.Scales[scope.Goal].Whole}}
	b.addStops()
	for _, student := range scope.Students {
		if ctx.Err() != nil {
			return nil
		}
		b.addStudent(student)
	}
	for i, stop := range scope.Stops {
		if b.stops[i].held || b.In.IsRequired(stop) {
			b.addRow("r", stop, None, '>', 1, Term{int32(i), 1})
		}
	}
	for _, rule := range b.In.Terms().Rules() {
		parts[rule](b)
	}
	b.addCeilings()
	return &b.program
}

func (b *builder) addStops() {
	b.stops = make([]stopInScope, len(b.Stops))
	b.position = make(map[int32]int32, len(b.Stops))
	demand := make([]int, b.In.NumStops())
	for _, student := range b.Students {
		for _, stop := range b.In.StopsOf(student) {
			demand[stop] += b.In.Headcount(student)
		}
	}
	for i, stop := range b.Stops {
		s, load := &b.stops[i], 0
		if b.Held != nil {
			s.held, load = b.Held(stop)
		}
		if capacity := b.In.Terms().Capacity; capacity != nil {
			s.room = capacity[stop] - load
			s.tight = demand[stop] > s.room
		}
		column := Column{Stop: stop, Student: None}
		if !s.held {
			column.Values[Cost] = b.CostOf(stop)
		}
		b.position[stop] = b.addColumn(column)
	}
}

func (b *builder) addStudent(student int32) {
	headcount := float64(b.In.Headcount(student))
	walksCount := b.Goal == Walk
	var open, sent []Term
	for k, stop := range b.In.StopsOf(student) {
		i, inScope := b.position[stop]
		if !inScope || !b.Allows(student, k) {
			continue
		}
		open = append(open, Term{i, 1})
		if !walksCount && (!b.stops[i].tight || headcount == 0) {
			sent = append(sent, Term{i, 1})
			b.program.Columns[i].Values[Moved] += b.Staying(student, stop)
			continue
		}
		x := b.addColumn(Column{Stop: stop, Student: student, Values: Values{Moved: b.Staying(student, stop)}})
		sent = append(sent, Term{x, 1})
		b.stops[i].load = append(b.stops[i].load, Term{x, headcount})
		if walksCount {
			b.program.Columns[x].Values[Walk] = b.WalkOf(student, b.In.WalksOf(student)[k])
			b.addRow("open", student, stop, '<', 0, Term{x, 1}, Term{i, -1})
		}
	}
	limit := 1.0
	if b.In.Terms().MaxStops > 0 || b.Goal == Unserved {
		served := b.addColumn(Column{Stop: None, Student: student, Values: Values{Unserved: -b.Worth(student)}})
		open = append(open, Term{served, -1})
		sent = append(sent, Term{served, -1})
		limit = 0
	}
	// Beside the row "sent" this one is not needed, but it makes the LP far stronger.
	b.addRow("u", student, None, '>', limit, open...)
	if walksCount {
		b.addRow("sent", student, None, '=', limit, sent...)
	} else if !slices.Equal(open, sent) {
		b.addRow("sent", student, None, '>', limit, sent...)
	}
}

func (b *builder) addCeilings() {
	for _, goal := range slices.Sorted(maps.Keys(b.Ceilings)) {
		var terms []Term
		for i, column := range b.program.Columns {
			terms = append(terms, Term{int32(i), column.Values[goal]})
		}
		b.addRow([]string{Unserved: "keep_served", Cost: "keep_best", Moved: "keep_staying"}[goal],
			None, None, '<', b.Ceilings[goal], terms...)
	}
}

func (b *builder) addColumn(c Column) int32 {
	b.program.Columns = append(b.program.Columns, c)
	return int32(len(b.program.Columns) - 1)
}

// addRow leaves out a row that has no terms, unless that makes it impossible to keep.
func (b *builder) addRow(prefix string, first, second int32, sense byte, limit float64, terms ...Term) {
	p := &b.program
	terms = slices.DeleteFunc(slices.Clone(terms), func(t Term) bool { return t.Times == 0 })
	if len(terms) > 0 || limit > 0 && sense != '<' || limit < 0 && sense != '>' {
		p.Terms = append(p.Terms, terms...)
		p.Rows = append(p.Rows, Row{prefix, [2]int32{first, second}, sense, limit, len(p.Terms)})
	}
}
