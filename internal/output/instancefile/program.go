package instancefile

import (
	"fmt"
	"io"
	"math"
	"slices"

	"stopcover/internal/model"
	"stopcover/internal/output/number"
	"stopcover/internal/output/safefile"
)

func goalName(p *model.Program) string {
	if p.Goal == model.Cost && !slices.ContainsFunc(p.Columns, func(c model.Column) bool {
		return c.Student == model.None && c.Values[model.Cost] != 1
	}) {
		return "stops"
	}
	return [...]string{model.Unserved: "served", model.Cost: "cost", model.Walk: "walk"}[p.Goal]
}

// WriteLP writes a program in CPLEX LP format.
func WriteLP(w io.Writer, p *model.Program) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		list := func(terms []model.Term, plus string) {
			for i, term := range terms {
				if term.Times < 0 {
					fmt.Fprint(w, " -")
				} else if i > 0 {
					fmt.Fprint(w, plus)
				}
				if i%10 == 9 { // readers limit the length of a line
					fmt.Fprint(w, "\n ")
				}
				if times := math.Abs(term.Times); times != 1 {
					fmt.Fprint(w, " ", number.Exact(times))
				}
				fmt.Fprint(w, " ", p.Columns[term.Column].Name())
			}
		}
		sense, sign := "Minimize", 1.0
		if p.Goal == model.Unserved {
			sense, sign = "Maximize", -1
		}
		var all, goal []model.Term
		for i, column := range p.Columns {
			all = append(all, model.Term{Column: int32(i), Times: 1})
			if column.Values[p.Goal] != 0 || column.Student == model.None {
				goal = append(goal, model.Term{Column: int32(i), Times: sign * column.Values[p.Goal]})
			}
		}
		fmt.Fprintf(w, "%s\n %s:", sense, goalName(p))
		list(goal, " +")
		fmt.Fprint(w, "\nSubject To\n")
		for i, row := range p.Rows {
			fmt.Fprintf(w, " %s:", row.Name())
			list(p.TermsOf(i), " +")
			fmt.Fprintf(w, " %s %s\n", map[byte]string{'>': ">=", '<': "<=", '=': "="}[row.Sense],
				number.Exact(row.Limit))
		}
		fmt.Fprint(w, "Binary\n")
		list(all, "")
		fmt.Fprint(w, "\nEnd\n")
		return nil
	})
}

// WriteMPS writes a program in MPS format. Fixed readers take it too while no
// name is longer than eight letters. MPS minimises, so students served are negative.
func WriteMPS(w io.Writer, p *model.Program) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		entry := func(first, second string, value float64) {
			fmt.Fprintf(w, "    %-8s  %-8s  %s\n", first, second, number.Exact(value))
		}
		goal := goalName(p)
		names := make([]string, len(p.Rows))
		byColumn := make([][]model.Term, len(p.Columns))
		fmt.Fprintf(w, "NAME          STOPS%s\nROWS\n N  %s\n",
			map[bool]string{true: " FREE"}[slices.ContainsFunc(p.Rows, func(r model.Row) bool {
				return len(r.Name()) > 8
			}) ||
				slices.ContainsFunc(p.Columns, func(c model.Column) bool {
					return len(c.Name()) > 8 || len(number.Exact(c.Values[p.Goal])) > 12
				})], goal)
		for i, row := range p.Rows {
			names[i] = row.Name()
			fmt.Fprintf(w, " %s  %s\n", map[byte]string{'>': "G", '<': "L", '=': "E"}[row.Sense], names[i])
			for _, term := range p.TermsOf(i) {
				byColumn[term.Column] = append(byColumn[term.Column], model.Term{Column: int32(i), Times: term.Times})
			}
		}
		fmt.Fprint(w, "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
		for i, column := range p.Columns {
			entry(column.Name(), goal, column.Values[p.Goal])
			for _, inRow := range byColumn[i] {
				entry(column.Name(), names[inRow.Column], inRow.Times)
			}
		}
		fmt.Fprint(w, "    MARKER    'MARKER'                 'INTEND'\nRHS\n")
		for i, row := range p.Rows {
			entry("RHS", names[i], row.Limit)
		}
		fmt.Fprint(w, "BOUNDS\n")
		for _, column := range p.Columns {
			fmt.Fprintf(w, " UP BND       %-8s  1\n", column.Name())
		}
		fmt.Fprint(w, "ENDATA\n")
		return nil
	})
}
