package problem

import (
	"fmt"
	"math/big"
)

// A Certificate proves a lower bound without a solver. If no stop's students
// weigh more than Denominator, then a cover needs at least the total weight
// over Denominator stops, besides the required ones, whose students weigh 0.
type Certificate struct {
	Denominator int64
	// Weights has one weight for each student.
	Weights []int64
}

// CheckCertificate returns the bound that c proves, in integer arithmetic.
func (in *Instance) CheckCertificate(c Certificate) (int, error) {
	if c.Denominator <= 0 {
		return 0, fmt.Errorf("%w: the certificate's denominator is %d; it must be positive", ErrInvalid, c.Denominator)
	}
	if len(c.Weights) != in.NumStudents() {
		return 0, fmt.Errorf("%w: the certificate weighs %d students of %d",
			ErrInvalid, len(c.Weights), in.NumStudents())
	}
	total := big.NewInt(c.Denominator - 1)
	term := new(big.Int) // so that the quotient rounds up
	for student, weight := range c.Weights {
		if weight < 0 {
			return 0, fmt.Errorf("%w: the certificate gives student %q a negative weight",
				ErrInvalid, in.StudentID(int32(student)))
		}
		total.Add(total, term.SetInt64(weight))
	}
	for stop := range int32(in.NumStops()) {
		allowed := c.Denominator
		if in.IsRequired(stop) {
			allowed = 0
		}
		room := allowed
		for _, student := range in.StudentsOf(stop) {
			room -= c.Weights[student]
			if room < 0 {
				return 0, fmt.Errorf("%w: in the certificate, the students of stop %q weigh more than %d",
					ErrInvalid, in.StopID(stop), allowed)
			}
		}
	}
	return len(in.required) + int(total.Quo(total, big.NewInt(c.Denominator)).Int64()), nil
}

// Total returns the sum of the weights, or an error if it is past the range of int64.
func (c Certificate) Total() (int64, error) {
	total, term := new(big.Int), new(big.Int)
	for _, weight := range c.Weights {
		total.Add(total, term.SetInt64(weight))
	}
	if !total.IsInt64() {
		return 0, fmt.Errorf("%w: the certificate's weights add up to %v, which is past 64 bits", ErrInvalid, total)
	}
	return total.Int64(), nil
}
