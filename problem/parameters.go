package problem

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Params are the values of a solver's parameters, by name. One that is left out has its default.
type Params map[string]string

// String lists them in the order of their names, as in "runs=4,threshold=0.8".
func (p Params) String() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(p)) {
		parts = append(parts, name+"="+p[name])
	}
	return strings.Join(parts, ",")
}

// A Kind is the type of a parameter's values.
type Kind string

// The kinds. A switch is "true" or "false".
const (
	Integer Kind = "integer"
	Number  Kind = "number"
	Switch  Kind = "switch"
	Text    Kind = "text"
)

// A Parameter is something that a researcher may vary in a solver.
type Parameter struct {
	Name    string
	Kind    Kind
	Default string
	// Min and Max limit an integer or a number. If both are 0, nothing does.
	Min, Max float64
	// Effect is a sentence on what it trades.
	Effect string
}

// A Tunable is a [Solver] that declares its parameters, so that a wrong name or value is refused before any run.
// Any other solver of yours gets [Options.Params] unchecked.
type Tunable interface {
	Parameters() []Parameter
}

// Text returns the parameter's value in a run.
func (p Parameter) Text(opts Options) string {
	if value, isSet := opts.Params[p.Name]; isSet {
		return value
	}
	return p.Default
}

// Float returns the value of a number. [Solve] has checked that of a [Tunable].
func (p Parameter) Float(opts Options) float64 {
	value, _ := strconv.ParseFloat(p.Text(opts), 64)
	return value
}

// Int returns the value of an integer.
func (p Parameter) Int(opts Options) int { return int(p.Float(opts)) }

// IsOn returns the value of a switch.
func (p Parameter) IsOn(opts Options) bool { return p.Text(opts) == "true" }

// Values says which are valid.
func (p Parameter) Values() string {
	noun := "a number"
	switch p.Kind {
	case Switch:
		return "true or false"
	case Text:
		return "any text"
	case Integer:
		noun = "a whole number"
	}
	if p.Min == 0 && p.Max == 0 {
		return noun
	}
	return fmt.Sprintf("%s from %s to %s", noun, plainNumber(p.Min), plainNumber(p.Max))
}

func plainNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

var switchWords = map[string]string{
	"true":  "true",
	"on":    "true",
	"1":     "true",
	"false": "false",
	"off":   "false",
	"0":     "false",
}

// canonical spells each value in one way, so that 0.50 and .5 are the same run.
func (p Parameter) canonical(text string) (value string, isValid bool) {
	switch p.Kind {
	case Text:
		return text, true
	case Switch:
		value, isValid = switchWords[strings.ToLower(text)]
		return value, isValid
	}
	number, err := strconv.ParseFloat(text, 64)
	isFinite := err == nil && !math.IsInf(number, 0) && !math.IsNaN(number)
	isInRange := p.Min == 0 && p.Max == 0 || p.Min <= number && number <= p.Max
	isOfKind := p.Kind != Integer || number == math.Trunc(number)
	return plainNumber(number + 0), isFinite && isInRange && isOfKind // adding 0 turns -0 into 0
}

// Check holds the values to a solver's parameters, and returns them in their usual spelling.
func (p Params) Check(solver string, declared []Parameter) (Params, error) {
	if len(p) == 0 {
		return nil, nil
	}
	checked := Params{}
	for _, name := range slices.Sorted(maps.Keys(p)) {
		i := slices.IndexFunc(declared, func(d Parameter) bool { return d.Name == name })
		if i < 0 {
			return nil, unknownParameter(solver, name, declared)
		}
		value, isValid := declared[i].canonical(p[name])
		if !isValid {
			return nil, fmt.Errorf("%s.%s is %q; it must be %s", solver, name, p[name], declared[i].Values())
		}
		checked[name] = value
	}
	return checked, nil
}

func unknownParameter(solver, name string, declared []Parameter) error {
	if len(declared) == 0 {
		return fmt.Errorf("%s has no parameter %q, nor any other", solver, name)
	}
	var names []string
	for _, d := range declared {
		names = append(names, d.Name)
	}
	return fmt.Errorf("%s has no parameter %q; its parameters are %s", solver, name, strings.Join(names, ", "))
}
