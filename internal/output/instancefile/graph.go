package instancefile

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"stopcover/internal/output/safefile"
	"stopcover/problem"
)

// CheckGraph says why an instance is no dominating-set problem. In one that is,
// stop i and student i are the same vertex, and it covers itself and its neighbours.
func CheckGraph(in *problem.Instance) error {
	if in.NumStops() != in.NumStudents() {
		return fmt.Errorf("it is no graph, since it has %d sets and %d elements", in.NumStops(), in.NumStudents())
	}
	if len(in.Required()) > 0 {
		return errors.New("it is no graph, since it has required stops")
	}
	for vertex := range int32(in.NumStops()) {
		near := in.StopsOf(vertex)
		if !slices.Contains(near, vertex) || !slices.Equal(near, in.StudentsOf(vertex)) {
			return fmt.Errorf("it is no graph, since set and element %d are not one vertex with its neighbours",
				vertex+1)
		}
	}
	return nil
}

// WriteGR writes the PACE 2025 dominating-set format.
func WriteGR(w io.Writer, in *problem.Instance) error {
	if err := CheckGraph(in); err != nil {
		return err
	}
	return safefile.Buffered(w, func(w io.Writer) error {
		fmt.Fprintf(w, "p ds %d %d\n", in.NumStops(), (in.NumPairs()-in.NumStops())/2)
		for vertex := range int32(in.NumStops()) {
			for _, other := range in.StopsOf(vertex) {
				if other > vertex {
					fmt.Fprintln(w, vertex+1, other+1)
				}
			}
		}
		return nil
	})
}
