package problem

import (
	"fmt"
	"io"
	"slices"
)

// Terms are the rules of a plan, besides the walking limit. The zero value is
// the paper's problem: the fewest stops that serve everyone.
type Terms struct {
	// Capacity, if not nil, has the most students for each stop, by headcount.
	Capacity []int
	// Costs, if not nil, has a cost for each stop. The least total replaces the fewest stops.
	Costs []float64
	// MinSpacing is the least straight line between two open stops: in metres
	// for geographic points, or else in the unit of x and y.
	MinSpacing float64
	// MaxStops, if not 0, asks for the most students that so many stops can serve. Costs then break ties.
	MaxStops int
	// ShortestWalk asks, among the best plans, for the least total walk.
	ShortestWalk bool
	// Current, if not nil, has today's stop for each student who has one, by their ids. It asks,
	// among the best plans, for the fewest moves.
	Current map[string]string
	// ExtraStops allows so many more than the fewest, for the objectives after that. No checker can hold a plan to it.
	ExtraStops int
	// ShortestWorstWalk asks, among the best plans, for the shortest longest walk.
	ShortestWorstWalk bool
}

// A Rule is a field of [Terms] that is set.
type Rule string

// The rules, as messages name them.
const (
	CapacityRule          Rule = "--capacity"
	CostsRule             Rule = "stop costs"
	MinSpacingRule        Rule = "--min-spacing"
	MaxStopsRule          Rule = "--max-stops"
	ShortestWalkRule      Rule = "--shortest-walk"
	CurrentRule           Rule = "--current"
	ExtraStopsRule        Rule = "--extra-stops"
	ShortestWorstWalkRule Rule = "--shortest-worst-walk"
)

// Rules returns none for the paper's problem.
func (t Terms) Rules() (rules []Rule) {
	for _, c := range ruleChecks {
		if c.isSet(t) {
			rules = append(rules, c.rule)
		}
	}
	return rules
}

// A RuleKeeper is a [Solver] that can keep some rules. [Solve] gives no other solver an instance that has one.
type RuleKeeper interface {
	Keeps(Rule) bool
}

// A NoPlanError says why no plan can keep the rules, and what would help.
type NoPlanError struct{ Reason string }

func (e *NoPlanError) Error() string { return "no plan keeps the rules: " + e.Reason }

// Terms returns the rules that [Instance.With] set.
func (in *Instance) Terms() Terms { return in.terms }

// LeastLongestWalk is that of a plan with every stop open. It is 0 if not all need be served.
func (in *Instance) LeastLongestWalk() (longest float64) {
	for student := int32(0); in.HasDistances() && in.terms.MaxStops == 0 && int(student) < in.NumStudents(); student++ {
		longest = max(longest, slices.Min(in.WalksOf(student)))
	}
	return longest
}

// TooNear returns the stops that may not be open together with one, in ascending
// order. It leaves out those that no plan would open.
func (in *Instance) TooNear(stop int32) []int32 {
	if in.tooNear == nil {
		return nil
	}
	return in.tooNear[stop]
}

// With returns the instance under other terms. Its groups each keep them on their own.
func (in *Instance) With(t Terms) (*Instance, error) {
	ruled := in.under(t, nil)
	for _, c := range ruleChecks {
		if !c.isSet(t) {
			continue
		}
		if err := c.prepare(ruled); err != nil {
			return nil, err
		}
	}
	ruled = in.under(ruled.terms, ruled.tooNear)
	if t.Current != nil {
		ruled.placeStudents(in.stopsByID(in.NumStops()))
	}
	return ruled, nil
}

func (in *Instance) under(t Terms, tooNear [][]int32) *Instance {
	ruled := *in
	ruled.terms = t
	ruled.tooNear = tooNear
	ruled.current = nil
	ruled.groups = slices.Clone(in.groups)
	for i, group := range ruled.groups {
		ruled.groups[i].Instance = group.Instance.under(t, tooNear)
	}
	return &ruled
}

func (in *Instance) findTooNear(spacing float64) ([][]int32, error) {
	space := plane
	if in.layout.Geographic {
		space = sphere
	}
	var sites []site
	for stop, p := range in.layout.Stops {
		if in.IsRequired(int32(stop)) || len(in.StudentsOf(int32(stop))) > 0 {
			sites = append(sites, site{at: space.embed(p), place: p, stop: int32(stop)})
		}
	}
	tree := newKDTree(slices.Clone(sites))
	tooNear := make([][]int32, in.NumStops())
	total := 0
	var near []hit
	for _, own := range sites {
		near = tree.within(own.at, space.searchRadius(spacing), near[:0])
		total += len(near)
		if total > MaxPairs/4 {
			return nil, fmt.Errorf("more than %d pairs of stops are too near each other; lower the least spacing",
				MaxPairs/8)
		}
		slices.Sort(near)
		for _, h := range near {
			if other := tree.site(h); other.stop != own.stop && space.distance(own.place, other.place) < spacing {
				tooNear[own.stop] = append(tooNear[own.stop], other.stop)
			}
		}
	}
	return tooNear, nil
}

// hashTerms adds nothing for the paper's problem, whose hashes are stored.
func (in *Instance) hashTerms(digest io.Writer) {
	if t := in.terms; t.Rules() != nil {
		fmt.Fprint(digest, t.Capacity, t.Costs, in.tooNear, t.MaxStops, t.ShortestWalk, in.counts)
	}
	if t := in.terms; t.Current != nil || t.ExtraStops > 0 || t.ShortestWorstWalk {
		fmt.Fprint(digest, in.current, t.ExtraStops, t.ShortestWorstWalk)
	}
	for _, group := range in.groups {
		fmt.Fprint(digest, group.Students)
	}
}
