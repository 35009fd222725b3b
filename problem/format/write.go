package format

import (
	"context"
	"io"

	"stopcover/internal/model"
	"stopcover/internal/output/instancefile"
	"stopcover/problem"
)

// WriteHGR writes the PACE 2025 hitting-set format. Stops are 1-based
// positions. A required stop becomes one more student, with only that stop.
func WriteHGR(w io.Writer, in *problem.Instance) error { return instancefile.WriteHGR(w, in) }

// WritePairs writes the pairs within reach as CSV, stop by stop.
func WritePairs(w io.Writer, in *problem.Instance) error { return instancefile.WritePairs(w, in) }

// WriteLP writes the set-cover program in CPLEX LP format. Variable yN is the
// stop at position N, and row uN is the Nth student. Terms add rows, and their
// first objective is the program's. Write each of an instance's groups on its own.
func WriteLP(w io.Writer, in *problem.Instance) error {
	return instancefile.WriteLP(w, programOf(in))
}

// WriteMPS writes the program of [WriteLP] in MPS format.
func WriteMPS(w io.Writer, in *problem.Instance) error {
	return instancefile.WriteMPS(w, programOf(in))
}

func programOf(in *problem.Instance) *model.Program {
	return model.Build(context.Background(), model.Everything(model.RawMeter(in)))
}

// WriteMatrix writes D as CSV without labels, one stop's row at a time.
func WriteMatrix(w io.Writer, stops int, row func(stop int) []float64) error {
	return instancefile.WriteMatrix(w, stops, row)
}

// WritePoints writes points in the plane as CSV, numbered from 1.
func WritePoints(w io.Writer, points []problem.Point) error {
	return instancefile.WritePoints(w, problem.Points{At: points}, nil)
}
