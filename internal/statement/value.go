package statement

import (
	"errors"
	"math"
	"math/big"
	"slices"
)

// A Value is an interval with rational ends that holds a real number (interval arithmetic).
// The ends are equal unless a logarithm or a long harmonic sum went into it.
type Value struct{ low, high *big.Rat }

func exactly(x *big.Rat) Value { return Value{x, x} }

func around(x, radius *big.Rat) Value {
	return Value{new(big.Rat).Sub(x, radius), new(big.Rat).Add(x, radius)}
}

// Float is for showing and for guiding a search. It decides nothing.
func (v Value) Float() float64 {
	x, _ := v.high.Float64()
	return x
}

// Excess returns by how much value is surely above v times base, which must not be negative. It is 0 exactly
// when there is no such excess. A value inside the interval counts as equal, as 3 must for ln(8)/ln(2).
func (v Value) Excess(value, base *big.Rat) float64 {
	excess := new(big.Rat).Mul(v.high, base)
	excess.Sub(value, excess)
	if excess.Sign() <= 0 {
		return 0
	}
	rounded, _ := excess.Float64()
	return max(rounded, math.SmallestNonzeroFloat64)
}

func (v Value) mayBeZero() bool { return v.low.Sign() <= 0 && v.high.Sign() >= 0 }

func (v Value) plus(w Value) Value {
	return Value{new(big.Rat).Add(v.low, w.low), new(big.Rat).Add(v.high, w.high)}
}

func (v Value) minus(w Value) Value {
	return Value{new(big.Rat).Sub(v.low, w.high), new(big.Rat).Sub(v.high, w.low)}
}

func add(a, b Value) (Value, error) { return a.plus(b), nil }

func subtract(a, b Value) (Value, error) { return a.minus(b), nil }

func multiply(a, b Value) (Value, error) {
	corners := []*big.Rat{
		new(big.Rat).Mul(a.low, b.low),
		new(big.Rat).Mul(a.low, b.high),
		new(big.Rat).Mul(a.high, b.low),
		new(big.Rat).Mul(a.high, b.high),
	}
	return Value{slices.MinFunc(corners, (*big.Rat).Cmp), slices.MaxFunc(corners, (*big.Rat).Cmp)}, nil
}

var errDivision = errors.New("division by zero")

func divide(a, b Value) (Value, error) {
	if b.mayBeZero() {
		return Value{}, errDivision
	}
	return multiply(a, Value{new(big.Rat).Inv(b.high), new(big.Rat).Inv(b.low)})
}
