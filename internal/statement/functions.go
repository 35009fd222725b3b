package statement

import (
	"errors"
	"math/big"
	"sync"
)

const (
	// precision is the bits to which a logarithm is summed, and trusted those that its roundings cannot reach.
	precision = 256
	trusted   = 200
	// mostExactTerms keeps the denominator of a harmonic number to some 430 digits.
	mostExactTerms = 1000
	mostTerms      = 1_000_000_000
)

func logarithm(x Value) (Value, error) {
	if x.low.Sign() <= 0 {
		return Value{}, errors.New("the argument of ln must be above 0")
	}
	return Value{logOf(x.low).low, logOf(x.high).high}, nil
}

// logOf splits x into a power of 2 and a number between 1/2 and 2.
func logOf(x *big.Rat) Value {
	if x.Num().Cmp(x.Denom()) == 0 {
		return exactly(new(big.Rat))
	}
	exponent := x.Num().BitLen() - x.Denom().BitLen()
	rest := new(big.Float).SetPrec(precision).SetRat(x)
	rest.SetMantExp(rest, -exponent)
	sum := new(big.Float).Mul(logOfTwo(), big.NewFloat(float64(exponent)))
	middle, _ := sum.Add(sum, logNearOne(rest)).Rat(nil)
	radius, _ := new(big.Float).SetMantExp(big.NewFloat(1), -trusted).Rat(nil)
	return around(middle, radius)
}

var logOfTwo = sync.OnceValue(func() *big.Float { return logNearOne(big.NewFloat(2).SetPrec(precision)) })

// logNearOne sums 2(z + z³/3 + z⁵/5 + ...) for z = (x-1)/(x+1). As |z| ≤ 1/3, each term gains over 3 bits.
func logNearOne(x *big.Float) *big.Float {
	unit := big.NewFloat(1)
	power := new(big.Float).Sub(x, unit)
	power.Quo(power, new(big.Float).Add(x, unit))
	square := new(big.Float).Mul(power, power)
	sum := new(big.Float)
	for i := range precision / 3 {
		sum.Add(sum, new(big.Float).Quo(power, big.NewFloat(float64(2*i+1))))
		power.Mul(power, square)
	}
	return sum.Add(sum, sum)
}

var harmonicNumbers = sync.OnceValue(func() []*big.Rat {
	numbers := []*big.Rat{new(big.Rat)}
	for n := range int64(mostExactTerms) {
		numbers = append(numbers, new(big.Rat).Add(numbers[n], big.NewRat(1, n+1)))
	}
	return numbers
})

// harmonic is the sum of 1/i over the whole numbers i from 1 to x.
func harmonic(x Value) (Value, error) {
	if x.high.Sign() < 0 || x.high.Cmp(big.NewRat(mostTerms, 1)) > 0 {
		return Value{}, errors.New("the argument of H must be from 0 to 1,000,000,000")
	}
	n := new(big.Int).Quo(x.high.Num(), x.high.Denom()).Int64()
	if n <= mostExactTerms {
		return exactly(harmonicNumbers()[n]), nil
	}
	return eulerGamma().plus(harmonicLessGamma(n)), nil
}

var eulerGamma = sync.OnceValue(func() Value {
	return exactly(harmonicNumbers()[mostExactTerms]).minus(harmonicLessGamma(mostExactTerms))
})

// harmonicLessGamma is the Euler–Maclaurin expansion of H(n) - γ. Its error is below the first term left out.
func harmonicLessGamma(n int64) Value {
	inverse := func(factor, exponent int64) *big.Rat {
		power := new(big.Int).Exp(big.NewInt(n), big.NewInt(exponent), nil)
		return new(big.Rat).SetFrac(big.NewInt(1), power.Mul(power, big.NewInt(factor)))
	}
	sum := inverse(2, 1)
	sum.Sub(sum, inverse(12, 2))
	sum.Add(sum, inverse(120, 4))
	sum.Sub(sum, inverse(252, 6))
	return logOf(big.NewRat(n, 1)).plus(around(sum, inverse(240, 8)))
}
