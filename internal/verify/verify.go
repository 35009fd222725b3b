// Package verify holds a solution file to its instance, without a solver.
package verify

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/input/academic"
	"stopcover/internal/input/reader"
	"stopcover/internal/input/textfile"
	"stopcover/internal/rules"
	"stopcover/internal/survey"
	"stopcover/problem"
)

// A Verdict is what [File] established by itself.
type Verdict struct {
	Count int
	// CertifiedBound is the bound that the file's certificate proves, or 0.
	CertifiedBound int
	// ClaimedBound is the bound that the file states.
	ClaimedBound int
	// Result is the checked plan. Its bounds are only claims.
	Result problem.Result
}

// File holds a solution file, a plan in JSON or a PACE solution, to an
// instance. It runs no solver, and trusts no figure in the file.
func File(in *problem.Instance, path string) (Verdict, error) {
	solution, err := Read(path)
	if err != nil {
		return Verdict{}, err
	}
	return solution.Check(in)
}

// A Solution is the content of a solution file.
type Solution struct {
	name, text string
	// IsTable is true of a plan that is neither JSON nor a PACE solution. The reader takes those.
	IsTable bool
}

// Read takes "-" for standard input.
func Read(path string) (Solution, error) {
	content, err := textfile.LoadTable(path)
	if err != nil {
		return Solution{}, fmt.Errorf("%s: %w", textfile.Name(path), err)
	}
	s := Solution{name: textfile.Name(path)}
	text, _, err := textfile.Decode(content, "")
	s.text = textfile.WithoutFence(text)
	s.IsTable = path != "-" &&
		(textfile.IsArchive(content) || err != nil || !textfile.LooksLikeJSON(s.text) && hasColumns(s.text))
	if err != nil && !s.IsTable {
		return s, fmt.Errorf("%s: %w", s.name, err)
	}
	return s, nil
}

// hasColumns looks at the lines that a PACE solution would not take for comments.
func hasColumns(text string) bool {
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 && words[0] != "c" &&
			strings.ContainsAny(strings.TrimSpace(line), ",;\t|") {
			return true
		}
	}
	return false
}

// Seats returns the assignment of a plan in JSON, or nil.
func (s Solution) Seats() []reader.Seat {
	var p struct {
		Assignment []reader.Seat `json:"assignment"`
	}
	if textfile.LooksLikeJSON(s.text) {
		_ = textfile.UnmarshalJSON(s.text, &p) // the check reports it
	}
	return p.Assignment
}

// Check is the second half of [File].
func (s Solution) Check(in *problem.Instance) (Verdict, error) {
	if stated, actual := s.StreetsEdition(), survey.EditionOf(in); stated != 0 && actual != 0 && stated != actual {
		return Verdict{}, fmt.Errorf("%s: it follows edition %d of the street rules, and the instance edition %d",
			s.name, stated, actual)
	}
	verdict, err := verifyText(in, s.text)
	if err != nil {
		return Verdict{}, fmt.Errorf("%s: %w", s.name, err)
	}
	return verdict, nil
}

func verifyText(in *problem.Instance, text string) (Verdict, error) {
	if !textfile.LooksLikeJSON(text) {
		stops, err := academic.ParsePACE(text, in)
		if err != nil {
			return Verdict{}, err
		}
		return verifyStops(in, stops)
	}
	var p plan
	if err := textfile.UnmarshalJSON(text, &p); err != nil {
		return Verdict{}, err
	}
	if p.Assignment == nil && strings.Contains(text, `"FeatureCollection"`) {
		return Verdict{}, errors.New("it is GeoJSON; give the plan as JSON, CSV or .xlsx")
	}
	if p.Schema != planSchema {
		return Verdict{}, fmt.Errorf("the solution has schema %d; this release reads schema %d", p.Schema, planSchema)
	}
	students := indexOf(in.NumStudents(), in.StudentID)
	verdict := Verdict{Count: p.Count, ClaimedBound: p.LowerBound}
	var err error
	verdict.Result, err = p.checkCover(in, students)
	if err == nil {
		err = p.checkGround(in, verdict.Result, students)
	}
	if err == nil && p.Certificate != nil {
		verdict.CertifiedBound, err = p.checkCertificate(in, students)
	}
	if err != nil && !errors.Is(err, problem.ErrInvalid) {
		err = fmt.Errorf("%w: %w", problem.ErrInvalid, err)
	}
	return verdict, err
}

// verifyStops takes a PACE solution, where every stop that is listed counts as open.
func verifyStops(in *problem.Instance, stops []int32) (v Verdict, err error) {
	if in.Groups() != nil || slices.ContainsFunc(rules.In(in), func(row rules.Row) bool {
		return row.Proof != rules.Silent && row.Proof != rules.Whole
	}) {
		return v, errors.New("a PACE solution has only stops, so it cannot be held to rules or groups; give the JSON")
	}
	assignment, err := in.AssignNearest(stops)
	if err == nil {
		v.Result, err = in.Check(problem.Solution{Assignment: assignment})
	}
	v.Count = len(stops)
	if in.Terms().Costs != nil && err == nil {
		v.Result.Stops = slices.Compact(slices.Sorted(slices.Values(slices.Concat(stops, in.Required()))))
		v.Result.Cost = in.CostOf(v.Result.Stops)
	}
	return v, err
}

// StopsNamed returns the stops that have some ids, as a run record lists them, in the instance's order.
func StopsNamed(in *problem.Instance, ids []string) (stops []int32) {
	isNamed := map[string]bool{}
	for _, id := range ids {
		isNamed[id] = true
	}
	for stop := range int32(in.NumStops()) {
		if isNamed[in.StopID(stop)] {
			stops = append(stops, stop)
		}
	}
	return stops
}
