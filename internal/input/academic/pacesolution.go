package academic

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/problem"
)

// A PACEReader takes PACE solutions line by line, one after another. It holds
// each to the instance: no stop is repeated, and the required stops are there.
// Whether the stops are a cover is left to the caller.
type PACEReader struct {
	in     *problem.Instance
	listed []bool
	stops  []int32
	// count is what the present solution announces, or -1 between solutions.
	count int
	line  int
}

// NewPACEReader returns a reader that has seen no line.
func NewPACEReader(in *problem.Instance) *PACEReader {
	return &PACEReader{in: in, listed: make([]bool, in.NumStops()), count: -1}
}

// Line takes the next line. If that completes a solution, it returns the stops, in their order.
func (r *PACEReader) Line(line string) (stops []int32, whole bool, err error) {
	r.line++
	if isPACEComment(line) {
		return nil, false, nil
	}
	t := newTokens(line, r.line)
	if r.count < 0 {
		r.count = t.integer("the count", 0, r.in.NumStops(), "the instance's count")
	} else {
		r.addStop(t)
	}
	if t.more() {
		t.fail("more than one number on a line")
	}
	if t.err != nil {
		return nil, false, fmt.Errorf("%w: %w", problem.ErrInvalid, t.err)
	}
	if len(r.stops) < r.count {
		return nil, false, nil
	}
	stops, err = r.finish()
	return stops, err == nil, err
}

func (r *PACEReader) addStop(t *tokens) {
	stop := t.integer("a stop number", 1, r.in.NumStops(), "the instance's count") - 1
	if t.err != nil {
		return
	}
	if r.listed[stop] {
		t.fail(fmt.Sprintf("stop %d is listed twice", stop+1))
	}
	r.listed[stop] = true
	r.stops = append(r.stops, int32(stop))
}

func (r *PACEReader) finish() ([]int32, error) {
	for _, stop := range r.in.Required() {
		if !r.listed[stop] {
			return nil, fmt.Errorf("%w: the required stop %q is not open", problem.ErrInvalid, r.in.StopID(stop))
		}
	}
	stops := r.stops
	for _, stop := range stops {
		r.listed[stop] = false
	}
	r.stops = nil
	r.count = -1
	return stops, nil
}

// Unfinished returns an error if the lines so far end within a solution.
func (r *PACEReader) Unfinished() error {
	if r.count < 0 {
		return nil
	}
	return fmt.Errorf("%w: line %d: it announces %d stops and lists %d",
		problem.ErrInvalid, r.line, r.count, len(r.stops))
}

// ErrNoSolution is the fault of a text with nothing but comments.
var ErrNoSolution = fmt.Errorf("%w: it is empty", problem.ErrInvalid)

// ParsePACE reads a text with one solution, as [PACEReader] does. It also refuses
// a forbidden stop, which an external solver has no way to know.
func ParsePACE(text string, in *problem.Instance) ([]int32, error) {
	reader := NewPACEReader(in)
	var stops []int32
	whole := false
	for line := range strings.Lines(text) {
		var err error
		switch {
		case !whole:
			stops, whole, err = reader.Line(line)
		case isPACEComment(line):
			reader.line++
		default:
			err = fmt.Errorf("%w: line %d: it announces %d stops and lists more",
				problem.ErrInvalid, reader.line+1, len(stops))
		}
		if err != nil {
			return nil, err
		}
	}
	if err := reader.Unfinished(); err != nil {
		return nil, err
	}
	if !whole {
		return nil, ErrNoSolution
	}
	if i := slices.IndexFunc(stops, in.IsForbidden); i >= 0 {
		return nil, fmt.Errorf("%w: it opens the forbidden stop %q", problem.ErrInvalid, in.StopID(stops[i]))
	}
	return stops, nil
}
