package report

import (
	"cmp"
	"fmt"
	"strconv"

	"stopcover/internal/output/texttable"
)

// addTotals sums up the instances on which each solver that has any cover has one. It returns a
// note if those are not all.
func addTotals(t *texttable.Table, rows [][]outcome) (note string) {
	solvers := len(rows[0])
	hasAny := make([]bool, solvers)
	for _, row := range rows {
		for k, o := range row {
			hasAny[k] = hasAny[k] || o.covers > 0
		}
	}
	var shared []int
	for i, row := range rows {
		isShared := true
		for k, o := range row {
			isShared = isShared && (o.covers > 0 || !hasAny[k])
		}
		if isShared {
			shared = append(shared, i)
		}
	}
	totals := []string{"mean gap %", "at best known", "best of row"}
	var lines [3][]string
	for i, label := range totals {
		lines[i] = append([]string{label}, make([]string, len(instanceHeadings)-1)...)
	}
	for k := range solvers {
		own := totalsOf(*t, rows, shared, k)
		for i := range lines {
			cells := make([]string, len(solverHeadings))
			cells[bestColumn] = nothing
			if hasAny[k] && len(shared) > 0 {
				copy(cells, own[i])
			}
			lines[i] = append(lines[i], cells...)
		}
	}
	for _, line := range lines {
		t.Add(line...)
		t.Best = append(t.Best, make([]bool, len(line)))
	}
	t.Totals = len(lines)
	return markIf(len(shared) < len(rows),
		fmt.Sprintf("They are over the %d of %d instances on which no solver lacks a cover.", len(shared), len(rows)))
}

// totalsOf returns one solver's cells below its best and its mean, for each row of totals.
func totalsOf(t texttable.Table, rows [][]outcome, shared []int, solver int) (cells [3][]string) {
	for _, column := range []int{bestColumn, meanColumn} {
		var gap float64
		var reached, bold int
		for _, i := range shared {
			o := rows[i][solver]
			score := o.bestScore
			if column == meanColumn {
				score = o.meanScore
			}
			gap += o.in.GapToBestKnown(score) / float64(len(shared))
			if !o.in.Exceeds(score, o.in.BestKnown) && (column == bestColumn || o.isWhole()) {
				reached++
			}
			if t.Best[i][len(instanceHeadings)+solver*len(solverHeadings)+column] {
				bold++
			}
		}
		cells[0] = append(cells[0], fmt.Sprintf("%.2f", gap))
		cells[1] = append(cells[1], strconv.Itoa(reached))
		cells[2] = append(cells[2], cmp.Or(markIf(len(rows[0]) == 1, nothing), strconv.Itoa(bold)))
	}
	return cells
}
