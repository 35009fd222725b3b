package main

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"strconv"

	"stopcover/internal/output/drawing"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

func objectiveOf(rows []sweepRow) problem.Objective { return rows[len(rows)-1].Objective }

func writeSweep(w io.Writer, kind string, rows []sweepRow) error {
	if kind == "json" {
		return json.NewEncoder(w).Encode(struct {
			Schema int        `json:"schema"`
			Rows   []sweepRow `json:"rows"`
		}{1, rows})
	}
	header := []string{"max_walk", "max_stops", "capacity", "paper", "exact", "lower_bound", "gap", "status", "unreachable"}
	hasWalk := rows[len(rows)-1].hasWalk
	if hasWalk {
		header = append(header, "total_walk", "total_walk_bound")
	}
	table := texttable.Table{Header: header}
	switch objectiveOf(rows) {
	case problem.MostServed:
		header[5], table.Note = "upper_bound", "The figures are students served."
	case problem.LeastCost:
		table.Note = "The figures are costs."
	}
	for _, r := range rows {
		cells := []string{r.written, strconv.Itoa(r.MaxStops), strconv.Itoa(r.Capacity), "", "", "", "", r.Status, strconv.Itoa(r.Unreachable)}
		if r.exact != nil {
			best, bound := r.exact.Value()
			if cells[4], cells[5] = number.Tidy(best), number.Rounded(bound, 10); r.paper != nil {
				greedy, _ := r.paper.Value()
				if cells[3], cells[6] = number.Tidy(greedy), number.Rounded(math.Abs(greedy-best), 10); bound != best {
					cells[6] += " to " + number.Rounded(math.Abs(greedy-bound), 10)
				}
			}
		}
		switch {
		case r.hasWalk:
			cells = append(cells, number.Rounded(r.TotalWalk, 10), number.Rounded(r.WalkBound, 10))
		case hasWalk:
			cells = append(cells, "", "")
		}
		table.Add(cells...)
	}
	table = table.Columns(func(k int) bool { return (k != 1 || rows[0].MaxStops > 0) && (k != 2 || rows[0].Capacity > 0) })
	if kind == "csv" {
		return csv.NewWriter(w).WriteAll(append([][]string{table.Header}, table.Rows...))
	}
	return table.Terminal(w)
}

func sweepChart(rows []sweepRow) drawing.Chart {
	paper, best := drawing.Series{Name: "paper"}, drawing.Series{Name: "exact", Style: 1}
	measure := objectiveNames[objectiveOf(rows)]
	chart := drawing.Chart{XLabel: "walking limit", YLabel: measure}
	for _, r := range rows {
		x := r.MaxWalk
		if rows[0].MaxStops != rows[len(rows)-1].MaxStops {
			x, chart.XLabel = float64(r.MaxStops), "most stops"
		} else if r.setsCapacity {
			x, chart.XLabel = float64(r.Capacity), "capacity of a stop"
		}
		if r.exact == nil {
			continue
		}
		value, bound := r.exact.Value()
		if best.Points = append(best.Points, drawing.Point{X: x, Y: value, Below: max(0, value-bound), Above: max(0, bound-value)}); value != bound {
			best.Name = "exact, with a bar to its bound"
		}
		if r.paper != nil {
			value, _ = r.paper.Value()
			paper.Points = append(paper.Points, drawing.Point{X: x, Y: value})
		}
		if r.Unreachable > 0 {
			chart.YLabel = measure + ", without unreachable students"
		}
	}
	chart.Series = []drawing.Series{paper, best}
	return chart
}
