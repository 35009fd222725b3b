package format

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"stopcover/internal/escape"
	"stopcover/internal/safefile"
	"stopcover/problem"
)

// WriteHGR writes the PACE 2025 hitting-set format. Stops are 1-based
// positions. A required stop becomes one more student, with only that stop.
func WriteHGR(w io.Writer, in *problem.Instance) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		fmt.Fprintf(w, "p hs %d %d\n", in.NumStops(), in.NumStudents()+len(in.Required()))
		var line []byte
		for student := range int32(in.NumStudents()) {
			line = line[:0]
			for _, stop := range in.StopsOf(student) {
				line = append(strconv.AppendInt(line, int64(stop)+1, 10), ' ')
			}
			line[len(line)-1] = '\n'
			if _, err := w.Write(line); err != nil {
				return err
			}
		}
		for _, stop := range in.Required() {
			fmt.Fprintln(w, stop+1)
		}
		return nil
	})
}

// WritePairs writes the pairs within reach as CSV, stop by stop, which keeps
// the order that breaks ties. An instance without distances gets zeros.
func WritePairs(w io.Writer, in *problem.Instance) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"stop", "student", "distance"}) // out.Error reports it
	for stop := range int32(in.NumStops()) {
		for _, student := range in.StudentsOf(stop) {
			walk, _ := in.Distance(stop, student)
			_ = out.Write([]string{escape.Cell(in.StopID(stop)), escape.Cell(in.StudentID(student)), formatNumber(walk)})
		}
	}
	out.Flush()
	return out.Error()
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// WriteLP writes the set-cover program in CPLEX LP format. Variable yN is the
// stop at position N, and row uN is the Nth student.
func WriteLP(w io.Writer, in *problem.Instance) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		// Readers limit the length of a line.
		list := func(stops []int32, between string) {
			for i, stop := range stops {
				if i > 0 {
					fmt.Fprint(w, between)
				}
				if i%10 == 9 {
					fmt.Fprint(w, "\n ")
				}
				fmt.Fprintf(w, " y%d", stop+1)
			}
		}
		all := make([]int32, in.NumStops())
		for stop := range all {
			all[stop] = int32(stop)
		}
		fmt.Fprint(w, "Minimize\n stops:")
		list(all, " +")
		fmt.Fprint(w, "\nSubject To\n")
		for student := range int32(in.NumStudents()) {
			fmt.Fprintf(w, " u%d:", student+1)
			list(in.StopsOf(student), " +")
			fmt.Fprint(w, " >= 1\n")
		}
		for _, stop := range in.Required() {
			fmt.Fprintf(w, " r%[1]d: y%[1]d >= 1\n", stop+1)
		}
		fmt.Fprint(w, "Binary\n")
		list(all, "")
		fmt.Fprint(w, "\nEnd\n")
		return nil
	})
}

// WriteMPS writes the program of [WriteLP] in MPS format, aligned so that both
// fixed and free readers take it.
func WriteMPS(w io.Writer, in *problem.Instance) error {
	return safefile.Buffered(w, func(w io.Writer) error {
		name := func(prefix string, i int32) string { return prefix + strconv.Itoa(int(i)+1) }
		entry := func(first, second string) { fmt.Fprintf(w, "    %-8s  %-8s  1\n", first, second) }
		var rows []string
		for student := range int32(in.NumStudents()) {
			rows = append(rows, name("u", student))
		}
		required := map[int32]bool{}
		for _, stop := range in.Required() {
			rows, required[stop] = append(rows, name("r", stop)), true
		}
		fmt.Fprint(w, "NAME          STOPS\nROWS\n N  stops\n")
		for _, row := range rows {
			fmt.Fprintf(w, " G  %s\n", row)
		}
		fmt.Fprint(w, "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
		for stop := range int32(in.NumStops()) {
			entry(name("y", stop), "stops")
			for _, student := range in.StudentsOf(stop) {
				entry(name("y", stop), rows[student])
			}
			if required[stop] {
				entry(name("y", stop), name("r", stop))
			}
		}
		fmt.Fprint(w, "    MARKER    'MARKER'                 'INTEND'\nRHS\n")
		for _, row := range rows {
			entry("RHS", row)
		}
		fmt.Fprint(w, "BOUNDS\n")
		for stop := range int32(in.NumStops()) {
			fmt.Fprintf(w, " UP BND       %-8s  1\n", name("y", stop))
		}
		fmt.Fprint(w, "ENDATA\n")
		return nil
	})
}
