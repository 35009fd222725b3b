package greedy

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"stopcover/problem"
)

// The largest matrix that a trace prints.
const (
	mostTracedRows    = 30
	mostTracedColumns = 50
)

// tracer prints the steps of the literal form, and keeps the first write error.
type tracer struct {
	out io.Writer
	in  *problem.Instance
	err error
}

func (t *tracer) line(text string) {
	if t.out != nil && t.err == nil {
		_, t.err = fmt.Fprintln(t.out, text)
	}
}

func (t *tracer) set(stops []int32) string {
	ids := make([]string, len(stops))
	for i, stop := range stops {
		ids[i] = t.in.StopID(stop)
	}
	return "{" + strings.Join(ids, ", ") + "}"
}

func (t *tracer) matrix(heading string, x bitMatrix) {
	t.line(heading)
	if t.out == nil || len(x) > mostTracedRows || len(x[0]) > mostTracedColumns {
		return
	}
	width := 0
	for p := range x {
		width = max(width, len(t.in.StopID(int32(p))))
	}
	for p, row := range x {
		t.line(fmt.Sprintf("  %*s  %v", width, t.in.StopID(int32(p)), row))
	}
}

func (t *tracer) result(active []uint8) {
	var stops []int32
	for p, s := range active {
		if s == 1 {
			stops = append(stops, int32(p))
		}
	}
	t.line("Every column has exactly one 1.")
	if len(active) <= mostTracedColumns {
		t.line(fmt.Sprintf("s(X) = %v", active))
	}
	if required := t.in.Required(); len(required) > 0 {
		t.line(fmt.Sprintf("The required stops %s are open in any case.", t.set(required)))
		stops = slices.Compact(slices.Sorted(slices.Values(slices.Concat(stops, required))))
	}
	t.line(fmt.Sprintf("L(X) = %d, stops %s\n", len(stops), t.set(stops)))
}
