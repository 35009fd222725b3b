// Package audit asks whether the walks of a file are of one kind throughout. It
// judges the numbers, and so serves a matrix, a list of pairs and a router's reply alike.
package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
)

// walks is content with a sorted sample of its positive walks.
type walks struct {
	*parsed.Content
	positive []float64
	limit    float64
	// school is the id of a stop that the user knows to be no ordinary one.
	school string
}

// Check applies --no-route, and returns the first question that the walks raise. limit is in their unit.
func Check(c *parsed.Content, input request.Input, limit float64) error {
	if input.NoRoute != "" {
		dropCode(c, input)
	}
	if input.AsIs {
		return nil
	}
	const mostSampled = 10_000
	w := walks{Content: c, limit: limit, school: input.School}
	for i := 0; i < len(c.Pairs); i += len(c.Pairs)/mostSampled + 1 {
		if walk := c.Pairs[i].Distance; walk > 0 && !math.IsInf(walk, 1) {
			w.positive = append(w.positive, walk)
		}
	}
	if len(w.positive) == 0 {
		return nil
	}
	slices.Sort(w.positive)
	var twoScales error
	if input.Decimal == "" {
		twoScales = w.doubtScale()
	}
	return cmp.Or(w.doubtSquare(), twoScales, w.doubtZeros(), w.doubtLongest(), w.doubtDerived())
}

func (w walks) median() float64 { return w.positive[len(w.positive)/2] }

func dropCode(c *parsed.Content, input request.Input) {
	code, _ := strconv.ParseFloat(sheet.WithPoint(input.NoRoute, input.Decimal), 64) // Input.Check has passed it
	count := 0
	for i, p := range c.Pairs {
		if p.Distance == code {
			c.Pairs[i].Distance = math.Inf(1)
			count++
		}
	}
	c.Note(fmt.Sprintf("walks of %s are taken to mean no route: %d", input.NoRoute, count))
}

func spell(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
