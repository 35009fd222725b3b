package request

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// MetresPer has the units of length that a limit may have.
var MetresPer = map[string]float64{"": 1, "m": 1, "km": 1000, "mi": 1609.344, "ft": 0.3048}

// A Limit is a walking limit: in metres if it has a unit, and NaN if there is none.
type Limit struct {
	Value   float64
	HasUnit bool
}

// ParseLimit reads --max-walk.
func ParseLimit(text string) (Limit, error) { return ParseLength("--max-walk", text) }

// ParseLength reads a flag's length, such as 15 or 0.25mi.
func ParseLength(flag, text string) (Limit, error) {
	if text == "" {
		return Limit{Value: math.NaN()}, nil
	}
	lower := strings.ToLower(strings.TrimSpace(text))
	number := strings.TrimRight(lower, "kmift")
	scale, known := MetresPer[lower[len(number):]]
	limit, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !known || !(limit >= 0) || math.IsInf(limit, 0) {
		return Limit{}, misuse(fmt.Sprintf(
			"%s is %q; it must be a number, 0 or more, with an optional unit: 15, 1.6, 400m, 1km, 0.25mi, 900ft",
			flag, text))
	}
	return Limit{limit * scale, number != lower}, nil
}

// Limit returns MaxWalk, which [Input.Check] has passed.
func (input Input) Limit() Limit {
	limit, _ := ParseLimit(input.MaxWalk)
	return limit
}

// AlsoLimit adds --max-walk to a question, if that is missing too, so that one
// more try is enough.
func (input Input) AlsoLimit(question error) error {
	if question == nil || input.MaxWalk != "" || input.MaxWalkColumn != "" {
		return question
	}
	return fmt.Errorf("%w\n--max-walk is needed too: how far may a student walk?",
		question) //nolint:staticcheck // it is a question
}
