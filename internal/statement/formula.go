package statement

import (
	"errors"
	"fmt"
	"math/big"
)

// A Formula is a factor that may depend on the instance, such as H(k) or 1 + ln(students).
type Formula struct {
	text string
	root term
}

// Sizes are what a formula may know of an instance. One that is 0 is not known.
type Sizes struct {
	Students, Stops int
	// K is the most students at a stop, and F the most stops of a student.
	K, F int
}

// ErrUnknownSize is the fault of a formula that needs one of the [Sizes] which is not known.
var ErrUnknownSize = errors.New("is not recorded")

// A term is a part of a formula.
type term func(Sizes) (Value, error)

func constant(v Value) term {
	return func(Sizes) (Value, error) { return v, nil }
}

var one = &Formula{text: "1", root: constant(exactly(big.NewRat(1, 1)))}

// String returns the formula as it was written.
func (f *Formula) String() string { return f.text }

// At returns the value for an instance. It fails where the formula has none, as 1/(k-1) has for k = 1.
func (f *Formula) At(sizes Sizes) (Value, error) { return f.root(sizes) }

func variable(name string) (t term, known bool) {
	var of func(Sizes) int
	switch name {
	case "students", "elements":
		of = func(s Sizes) int { return s.Students }
	case "stops", "sets":
		of = func(s Sizes) int { return s.Stops }
	case "k":
		of = func(s Sizes) int { return s.K }
	case "f":
		of = func(s Sizes) int { return s.F }
	default:
		return nil, false
	}
	return func(s Sizes) (Value, error) {
		if of(s) == 0 {
			return Value{}, fmt.Errorf("%s %w", name, ErrUnknownSize)
		}
		return exactly(big.NewRat(int64(of(s)), 1)), nil
	}, true
}
