// Package instancefile writes instances, for people and for other solvers.
package instancefile

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/internal/output/number"
	"stopcover/internal/output/safefile"
	"stopcover/problem"
)

// WriteHGR writes the PACE 2025 hitting-set format. Stops are 1-based
// positions. A required stop becomes one more student, with only that stop.
func WriteHGR(w io.Writer, in *problem.Instance) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		fmt.Fprintf(w, "p hs %d %d\n", in.NumStops(), in.NumStudents()+len(in.Required()))
		return writeStudents(w, in, false)
	})
}

// WriteSCP writes OR-Library's format: the sizes, a cost for each stop, and then for each student a count
// and that many stops. Stops without costs cost 1, and a required one is as in [WriteHGR].
func WriteSCP(w io.Writer, in *problem.Instance) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		fmt.Fprintln(w, in.NumStudents()+len(in.Required()), in.NumStops())
		costs := make([]string, in.NumStops())
		for stop := range costs {
			costs[stop] = strconv.FormatFloat(in.CostOf([]int32{int32(stop)}), 'f', -1, 64)
		}
		fmt.Fprintln(w, strings.Join(costs, " "))
		return writeStudents(w, in, true)
	})
}

// ForSolvers returns the format in which other solvers get an instance, and its writer.
func ForSolvers(in *problem.Instance) (format string, write func(io.Writer, *problem.Instance) error) {
	if in.Terms().Costs != nil {
		return "scp", WriteSCP
	}
	return "hgr", WriteHGR
}

func writeStudents(w io.Writer, in *problem.Instance, withCounts bool) error {
	var line []byte
	for student := range in.NumStudents() + len(in.Required()) {
		var stops []int32
		if student < in.NumStudents() {
			stops = in.StopsOf(int32(student))
		} else {
			stops = in.Required()[student-in.NumStudents():][:1]
		}
		line = line[:0]
		if withCounts {
			line = append(strconv.AppendInt(line, int64(len(stops)), 10),
				'\n') // on a line of its own, as some readers need
		}
		for _, stop := range stops {
			line = append(strconv.AppendInt(line, int64(stop)+1, 10), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

// WritePairs writes the pairs within reach as CSV, stop by stop, which keeps
// the order that breaks ties. An instance without distances gets zeros, and a
// required stop that reaches nobody gets one row without a distance.
func WritePairs(w io.Writer, in *problem.Instance) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"stop", "student", "distance"}) // out.Error reports it
	for stop := range int32(in.NumStops()) {
		if in.IsRequired(stop) && len(in.StudentsOf(stop)) == 0 {
			_ = out.Write([]string{escape.Cell(in.StopID(stop)), escape.Cell(in.StudentID(0)), ""})
		}
		for _, student := range in.StudentsOf(stop) {
			walk, _ := in.Distance(stop, student)
			_ = out.Write([]string{
				escape.Cell(in.StopID(stop)),
				escape.Cell(in.StudentID(student)),
				number.Exact(walk),
			})
		}
	}
	out.Flush()
	return out.Error()
}

// WriteMatrix writes D as CSV without labels, one stop's row at a time.
func WriteMatrix(w io.Writer, stops int, row func(stop int) []float64) error {
	out := csv.NewWriter(w)
	var cells []string
	for stop := 0; stop < stops && out.Error() == nil; stop++ {
		cells = cells[:0]
		for _, walk := range row(stop) {
			cells = append(cells, number.Exact(walk))
		}
		_ = out.Write(cells) // out.Error reports it
	}
	out.Flush()
	return out.Error()
}

// WritePoints writes points as CSV. Without ids, they are numbered from 1. costs may be nil.
func WritePoints(w io.Writer, points problem.Points, costs []float64) error {
	out := csv.NewWriter(w)
	header := []string{"id", "x", "y"}
	if points.Geographic {
		header = []string{"id", "lon", "lat"}
	}
	if points.Names != nil {
		header = append(header, "name")
	}
	if costs != nil {
		header = append(header, "cost")
	}
	_ = out.Write(header) // out.Error reports it
	for i, p := range points.At {
		row := []string{strconv.Itoa(i + 1), number.Exact(p.X), number.Exact(p.Y)}
		if points.IDs != nil {
			row[0] = escape.Cell(points.IDs[i])
		}
		if points.Names != nil {
			row = append(row, escape.Cell(points.Names[i]))
		}
		if costs != nil {
			row = append(row, number.Exact(costs[i]))
		}
		_ = out.Write(row)
	}
	out.Flush()
	return out.Error()
}

// StopsOf returns the candidates of an instance that has a layout.
func StopsOf(in *problem.Instance) problem.Points {
	stops := problem.Points{At: in.Layout().Stops, Geographic: in.Layout().Geographic}
	for stop := range int32(in.NumStops()) {
		stops.IDs = append(stops.IDs, in.StopID(stop))
		if in.HasStopNames() {
			stops.Names = append(stops.Names, in.StopName(stop))
		}
	}
	return stops
}
