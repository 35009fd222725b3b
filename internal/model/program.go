// Package model builds every integer program: the paper's set cover, with
// a part for each rule. HiGHS solves it, and convert writes it.
package model

import (
	"fmt"
	"math"
)

// A Program minimises over columns that are 0 or 1.
type Program struct {
	Goal Goal
	// Whole says that the goal takes only whole values.
	Whole   bool
	Columns []Column
	Rows    []Row
	Terms   []Term
}

// None stands for no stop, or no student.
const None = -1

// A Column opens a stop, serves a student, or sends a student to a stop, by which of the two it has.
type Column struct {
	Stop, Student int32
	// Values has what it adds to each goal.
	Values Values
}

// Name counts stops and students from 1.
func (c Column) Name() string {
	switch {
	case c.Student == None:
		return fmt.Sprint("y", c.Stop+1)
	case c.Stop == None:
		return fmt.Sprint("z", c.Student+1)
	}
	return fmt.Sprint("x", c.Student+1, "_", c.Stop+1)
}

// A Row holds the sum of its terms to a limit. Sense is '>', '<' or '='; the first two allow equality.
type Row struct {
	Prefix  string
	Numbers [2]int32
	Sense   byte
	Limit   float64
	// Its terms run from the end of the row before to End.
	End int
}

// Name counts stops and students from 1.
func (r Row) Name() string {
	name := r.Prefix
	for i, number := range r.Numbers {
		if number != None {
			name += fmt.Sprint("_"[:i], number+1)
		}
	}
	return name
}

// A Term is a multiple of a column.
type Term struct {
	Column int32
	Times  float64
}

// TermsOf returns those of a row.
func (p *Program) TermsOf(row int) []Term {
	if row == 0 {
		return p.Terms[:p.Rows[0].End]
	}
	return p.Terms[p.Rows[row-1].End:p.Rows[row].End]
}

// Value returns the goal's value for the columns that are 1, and whether they keep every row.
func (p *Program) Value(ones []int32) (value float64, allowed bool) {
	isOne := make([]bool, len(p.Columns))
	for _, column := range ones {
		isOne[column] = true
		value += p.Columns[column].Values[p.Goal]
	}
	for i, row := range p.Rows {
		excess := -row.Limit
		for _, term := range p.TermsOf(i) {
			if isOne[term.Column] {
				excess += term.Times
			}
		}
		if slack := 1e-12 * math.Abs(row.Limit); excess > slack && row.Sense != '>' ||
			excess < -slack && row.Sense != '<' {
			return value, false
		}
	}
	return value, true
}
