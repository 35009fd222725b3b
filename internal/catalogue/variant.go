package catalogue

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"stopcover/problem"
)

// A Variant is a solver with values for some of its parameters.
type Variant struct {
	Name   string
	Params problem.Params
}

// String returns the label that tables and claims use, such as "grasp(runs=4)".
func (v Variant) String() string {
	if len(v.Params) == 0 {
		return v.Name
	}
	return v.Name + "(" + v.Params.String() + ")"
}

var (
	labelWithParams = regexp.MustCompile(`^(.*?\S)\(\s*(\w+\s*=.*)\)$`)
	paramStart      = regexp.MustCompile(`(?:^|,)\s*(\w+)\s*=`)
)

// ParseVariant reads a label as a user writes it. Anything that has no parameters in brackets is a name.
func ParseVariant(label string) Variant {
	match := labelWithParams.FindStringSubmatch(label)
	if match == nil {
		return Variant{Name: label}
	}
	v := Variant{Name: match[1], Params: problem.Params{}}
	values := paramStart.Split(match[2], -1)[1:]
	for i, name := range paramStart.FindAllStringSubmatch(match[2], -1) {
		if _, isRepeated := v.Params[name[1]]; isRepeated {
			return Variant{Name: label}
		}
		v.Params[name[1]] = strings.TrimSpace(values[i])
	}
	return v
}

// Compare orders by name, and then by the values, numbers as numbers. It is 0 for two spellings of one variant.
func (v Variant) Compare(other Variant) int {
	names := slices.Sorted(maps.Keys(v.Params))
	order := cmp.Or(cmp.Compare(v.Name, other.Name), slices.Compare(names, slices.Sorted(maps.Keys(other.Params))))
	for _, name := range names {
		order = cmp.Or(order, compareValues(v.Params[name], other.Params[name]))
	}
	return order
}

func compareValues(a, b string) int {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	if errA != nil || errB != nil {
		return cmp.Compare(a, b)
	}
	return cmp.Compare(x, y)
}

// mostVariants is more than any experiment can run.
const mostVariants = 100_000

// Grid returns every combination of the values, checked. Without any, that is the solver as it is.
func (e Entry) Grid(values map[string][]string) ([]Variant, error) {
	combinations := []problem.Params{nil}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if len(combinations)*len(values[name]) > mostVariants {
			return nil, fmt.Errorf("the parameters of %s have more than %d combinations", e.Name(), mostVariants)
		}
		if len(values[name]) == 0 {
			return nil, fmt.Errorf("%s.%s has no value", e.Name(), name)
		}
		combinations = crossed(combinations, name, values[name])
	}
	var variants []Variant
	for _, params := range combinations {
		checked, err := e.Check(params)
		if err != nil {
			return nil, err
		}
		variants = append(variants, Variant{e.Name(), checked})
	}
	return variants, nil
}

func crossed(combinations []problem.Params, name string, values []string) (longer []problem.Params) {
	for _, params := range combinations {
		for _, value := range values {
			own := problem.Params{name: value}
			maps.Copy(own, params)
			longer = append(longer, own)
		}
	}
	return longer
}
