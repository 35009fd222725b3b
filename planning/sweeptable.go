package planning

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"

	"stopcover/internal/objectives"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

func objectiveOf(rows []sweepRow) problem.Objective { return rows[len(rows)-1].Objective }

// Write writes what [Sweep.Run] found, as "table", "csv" or "json".
func (s *Sweep) Write(w io.Writer, kind string) error {
	rows := s.rows
	if kind == "json" {
		return json.NewEncoder(w).Encode(struct {
			Schema int        `json:"schema"`
			Rows   []sweepRow `json:"rows"`
		}{1, rows})
	}
	header := []string{
		"max_walk", "max_stops", "capacity", "paper", "exact", "lower_bound", "gap", "status",
		"unreachable",
	}
	later := rows[len(rows)-1].later
	if rows[0].ExtraStops != nil {
		header = append(header, "extra_stops")
	}
	for _, row := range later {
		header = append(header, string(row.Objective), string(row.Objective)+"_bound")
	}
	table := texttable.Table{Header: header}
	switch objectiveOf(rows) {
	case problem.MostServed:
		header[5], table.Note = "upper_bound", "The figures are students served."
	case problem.LeastCost:
		table.Note = "The figures are costs."
	}
	for _, r := range rows {
		cells := []string{
			r.written,
			strconv.Itoa(r.MaxStops),
			strconv.Itoa(r.Capacity),
			"",
			"",
			"",
			"",
			r.Status,
			strconv.Itoa(r.Unreachable),
		}
		if r.exact != nil {
			best, bound := r.exact.Value()
			cells[4], cells[5] = number.Exact(best), number.Exact(bound)
			if r.paper != nil {
				greedy, _ := r.paper.Value()
				cells[3], cells[6] = number.Exact(greedy), number.Rounded(math.Abs(greedy-best), 10)
				if bound != best {
					cells[6] += " to " + number.Rounded(math.Abs(greedy-bound), 10)
				}
			}
		}
		if r.ExtraStops != nil {
			cells = append(cells, strconv.Itoa(*r.ExtraStops))
		}
		for _, row := range later {
			if r.exact == nil {
				cells = append(cells, "", "")
				continue
			}
			value, bound := r.exact.ValueOf(row.Objective)
			cells = append(cells, number.Rounded(value, 10), number.Rounded(bound, 10))
		}
		table.Add(cells...)
	}
	table = table.Columns(func(k int) bool {
		return (k != 1 || rows[0].MaxStops > 0) && (k != 2 || rows[0].Capacity > 0)
	})
	switch kind {
	case "csv":
		return csv.NewWriter(w).WriteAll(append([][]string{table.Header}, table.Rows...))
	case "table":
		return table.Terminal(w)
	}
	return misuse(fmt.Sprintf("unknown format %q; the formats are table, csv, json", kind))
}

// Plot draws what [Sweep.Run] found, as "svg", "pdf" or "png".
func (s *Sweep) Plot(w io.Writer, kind string) error { return sweepChart(s.rows).Write(w, kind) }

func sweepChart(rows []sweepRow) drawing.Chart {
	paper := drawing.Series{Name: "paper"}
	best := drawing.Series{Name: "exact", Style: 1}
	objective := objectiveOf(rows)
	last := rows[len(rows)-1]
	tradesStops := last.ExtraStops != nil && *rows[0].ExtraStops != *last.ExtraStops && last.later != nil
	if tradesStops {
		objective = last.later[0].Objective
	}
	measure := objectives.Of(objective).Noun
	chart := drawing.Chart{XLabel: "walking limit", YLabel: measure}
	for _, r := range rows {
		x := r.MaxWalk
		if rows[0].MaxStops != rows[len(rows)-1].MaxStops {
			x = float64(r.MaxStops)
			chart.XLabel = "most stops"
		} else if r.setsCapacity {
			x = float64(r.Capacity)
			chart.XLabel = "capacity of a stop"
		} else if tradesStops {
			x = float64(*r.ExtraStops)
			chart.XLabel = "stops allowed beyond the fewest"
		}
		if r.exact == nil {
			continue
		}
		value, bound := r.exact.ValueOf(objective)
		best.Points = append(best.Points, drawing.Point{
			X:     x,
			Y:     value,
			Below: max(0, value-bound),
			Above: max(0, bound-value),
		})
		if value != bound {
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
