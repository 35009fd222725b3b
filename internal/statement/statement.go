// Package statement reads the claims that users write. Package claims judges
// them on run records, and the adversary hunts for instances that refute them.
package statement

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// A Kind is one form of the grammar.
type Kind int

// The kinds.
const (
	Gap Kind = iota
	Beats
	NeverWorse
	// Ratio bounds the approximation ratio of every run. "Is optimal" bounds it by 1.
	Ratio
)

// A Claim has the parts of a statement. Solvers are labels, as they were written.
type Claim struct {
	Kind                  Kind
	Solver, Rival, Family string
	// Statistic, AtMost and Percent are those of a Gap.
	Statistic string
	AtMost    bool
	Percent   float64
	// Factor is that of a Ratio.
	Factor *Formula
}

const onFamily = `(?: on (?:family )?(.+?))?`

var (
	gapGrammar = regexp.MustCompile(`(?i)^(?:the )?(mean|median|p95|worst) gap of (?:solver )?(.+?)` + onFamily +
		` (is at most|<=|is at least|>=) ?(\d+(?:\.\d+)?) ?%\.?$`)
	duelGrammar = regexp.MustCompile(
		`(?i)^(?:solver )?(.+?) (beats|is never worse than) (?:solver )?(.+?)` + onFamily + `\.?$`)
	ratioGrammar = regexp.MustCompile(
		`(?i)^(?:solver )?(.+?) is (?:optimal|within (.+?) times the optimum)` + onFamily + `\.?$`)
)

// Parse reads a statement.
func Parse(statement string) (Claim, error) {
	plain := strings.Join(strings.Fields(statement), " ")
	if match := gapGrammar.FindStringSubmatch(plain); match != nil {
		percent, err := strconv.ParseFloat(match[5], 64)
		return Claim{
			Kind:      Gap,
			Statistic: strings.ToLower(match[1]),
			Solver:    match[2],
			Family:    match[3],
			AtMost:    match[4] == "<=" || strings.EqualFold(match[4], "is at most"),
			Percent:   percent,
		}, err
	}
	if match := duelGrammar.FindStringSubmatch(plain); match != nil {
		c := Claim{Kind: NeverWorse, Solver: match[1], Rival: match[3], Family: match[4]}
		if strings.EqualFold(match[2], "beats") {
			c.Kind = Beats
		}
		return c, nil
	}
	if match := ratioGrammar.FindStringSubmatch(plain); match != nil {
		c := Claim{Kind: Ratio, Solver: match[1], Family: match[3], Factor: one}
		if match[2] == "" {
			return c, nil
		}
		var err error
		c.Factor, err = ParseFormula(match[2])
		if err != nil {
			return c, fmt.Errorf("cannot read the claim %q: %w", statement, err)
		}
		return c, nil
	}
	return Claim{}, fmt.Errorf(`cannot read the claim %q; write it like `+
		`"the mean gap of solver paper on family uniform is at most 5%%", `+
		`with mean, median, p95 or worst; or like "reduced beats paper", "reduced is never worse than paper", `+
		`"exact is optimal" or "classic is within H(k) times the optimum"`,
		statement)
}

// Rounding is a share that keeps a gap that equals its threshold from falling on the wrong side.
const Rounding = 1e-9

// PerRun returns the factor by which the claim lets any one run exceed the
// optimum, or its rival. It fails if no single run can refute the claim.
func (c Claim) PerRun() (*Formula, error) {
	const choices = `; one run can refute "is optimal", "is within ... times the optimum", ` +
		`"the worst gap ... is at most" and "is never worse than"`
	switch {
	case c.Kind == Beats:
		return nil, errors.New(`"beats" is about how often a solver wins over many instances` + choices)
	case c.Kind == Gap && c.Statistic != "worst":
		return nil, errors.New("the " + c.Statistic + " gap is a figure of many instances" + choices)
	case c.Kind == Gap && !c.AtMost:
		return nil, errors.New(`"the worst gap is at least" says only that some run is bad` + choices)
	case c.Family != "":
		return nil, fmt.Errorf(`the search makes instances of its own, which are of no family; leave out "on %s"`,
			c.Family)
	case c.Kind == Gap:
		return ParseFormula("1 + " + strconv.FormatFloat(c.Percent*(1+Rounding), 'f', -1, 64) + "/100")
	case c.Kind == NeverWorse:
		return one, nil
	}
	return c.Factor, nil
}
