// Package parsed is what every format's parser returns.
package parsed

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"stopcover/internal/input/request"
	"stopcover/problem"
)

// Content is what the files say, before a walking limit is applied.
type Content struct {
	problem.Walks
	// Shape completes "read as".
	Shape string
	Notes []string

	// Sets has each student's stops, in place of Pairs and ids, which would take far more memory.
	Sets     [][]int32
	NumStops int
	// Straight says that there are no Pairs, and walks are straight lines.
	Straight bool
	// Measure, if set, finds the walks once the limit is known.
	Measure func(problem.Access) (*problem.Instance, error)
	// StopsNumbered and StudentsNumbered say that the ids are only positions.
	StopsNumbered, StudentsNumbered bool

	// Attributes are those in the file of walks. Costs are those of a research format.
	Attributes Attributes
	Costs      []float64

	// Limits has each student's own limit, or NaN. It may be nil.
	Limits []float64
	// DefaultLimit applies when the user gives none. NaN means that they must.
	DefaultLimit float64
	// Metres is the length of the walks' unit, or 0 if it is unknown or no length.
	Metres float64
	// MixedUnits says that the cells had several, so that a limit must name its own.
	MixedUnits bool
	// LimitUnit is the unit that the header of Limits names, if any.
	LimitUnit string

	// PlaceOfPair says where one of the Pairs stands in a table. PlaceOfPoint says so of a
	// stop or a student, and gives the flag that leaves it out. Other formats have neither.
	PlaceOfPair  func(i int) string
	PlaceOfPoint func(kind string, i int) (place, flag string)
}

// Attributes are the columns that the rules name, as far as one file has them.
type Attributes struct {
	Cells map[request.Attribute]Cells
	// Columns lists all of the file's, for a message.
	Columns string
}

// Cells has an entry for each stop, or each student. A blank is "" and NaN.
type Cells struct {
	Texts   []string
	Numbers []float64
}

// New returns content that needs a walking limit.
func New(shape string) *Content { return &Content{Shape: shape, DefaultLimit: math.NaN()} }

// Note adds a remark for the user.
func (c *Content) Note(text string) { c.Notes = append(c.Notes, text) }

// Size returns the numbers of stops and of students.
func (c *Content) Size() (stops, students int) {
	return max(c.NumStops, c.Stops.Len()), max(len(c.Sets), c.Students.Len())
}

// Build applies the rules.
func (c *Content) Build(access problem.Access) (*problem.Instance, error) {
	switch {
	case c.Sets != nil:
		return problem.FromSets(c.NumStops, c.Sets, access)
	case c.Measure != nil:
		return c.Measure(access)
	case c.Straight:
		return problem.FromPoints(c.Stops, c.Students, access)
	}
	return problem.FromWalks(c.Walks, access)
}

// Positions returns the ids "1" to "n".
func Positions(n int) []string {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i + 1)
	}
	return ids
}

// ErrEmpty is the error for a file with nothing in it.
var ErrEmpty = errors.New("line 1: the file is empty")

// ErrLists names a form that we do not read.
var ErrLists = errors.New("each line seems to list the stops of a student, or the students of a stop, " +
	"which stopcover does not read; " +
	"write a CSV with the header stop,student and a line for each pair, and a third column, distance, " +
	"if you have the walks")

// LimitSpansAll is the question to ask when no walk comes near the limit.
func LimitSpansAll(limit, longest float64) error {
	const advice = "so one stop would serve everyone; give --max-walk in the file's own unit, " +
		"or pass --as-is if that is meant"
	if math.IsInf(limit, 1) {
		return errors.New("there is no walking limit, and the file has every walk, " + advice)
	}
	return fmt.Errorf("the walking limit of %s spans the whole map, where no walk is much longer than %s, %s",
		strconv.FormatFloat(limit, 'f', -1, 32), strconv.FormatFloat(longest, 'f', -1, 32), advice)
}
