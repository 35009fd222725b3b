package collection

import (
	"slices"
	"sync"

	"stopcover/problem"
)

// OurSource marks the values that are not from the literature.
const OurSource = "stopcover's own checked covers and proofs"

// Values are what one source says of an optimum. 0 means that it says nothing.
type Values struct {
	Best, Bound float64
	Source      string
}

// Known returns the better end of each pair. The literature has the credit for a tie.
func (m Member) Known() (best, bound Values) {
	best = m.Published
	if m.Ours.Best > 0 && (best.Best == 0 || m.Ours.Best < best.Best) {
		best = m.Ours
	}
	bound = m.Published
	if m.Ours.Bound > bound.Bound {
		bound = m.Ours
	}
	return Values{Best: best.Best, Source: best.Source}, Values{Bound: bound.Bound, Source: bound.Source}
}

// IsOpen reports whether the optimum is unknown.
func (m Member) IsOpen() bool {
	best, bound := m.Known()
	return best.Best == 0 || bound.Bound < best.Best
}

// WithHash finds a member by its content. With and without costs, a file has two hashes.
func WithHash(hash string) (Member, bool) {
	m, found := byHash()[hash]
	return m, found
}

var byHash = sync.OnceValue(func() map[string]Member {
	found := map[string]Member{}
	for _, m := range members() {
		for _, hash := range m.Hashes {
			found[hash] = m
		}
	}
	return found
})

// Find is [WithHash], but does not hash an instance of a size that no member has.
func Find(in *problem.Instance) (Member, bool) {
	hasSize := func(m Member) bool { return m.Sets == in.NumStops() && m.Elements == in.NumStudents() }
	if !slices.ContainsFunc(members(), hasSize) {
		return Member{}, false
	}
	return WithHash(in.Hash())
}
