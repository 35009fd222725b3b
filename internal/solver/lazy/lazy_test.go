package lazy_test

import (
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/lazy"
)

// A greedyCover has a bit for each student. Its scores rise as students are served, and often tie.
type greedyCover struct {
	studentsOf []uint64
	served     uint64
	taken      []int32
}

func (g *greedyCover) score(stop int32) (value float64, useful bool) {
	for waiting := g.studentsOf[stop] &^ g.served; waiting != 0; waiting &= waiting - 1 {
		value--
	}
	return value, value < 0
}

func (g *greedyCover) take(stop int32) {
	g.served |= g.studentsOf[stop]
	g.taken = append(g.taken, stop)
}

// best scores every stop afresh. It returns -1 if none is of use.
func (g *greedyCover) best(byRank []int32) int32 {
	best, least := int32(-1), 0.0
	for _, stop := range byRank {
		if value, _ := g.score(stop); value < least {
			best, least = stop, value
		}
	}
	return best
}

func TestTheOrderIsThatOfScoringEveryStopAtEveryStep(t *testing.T) {
	for seed := range uint64(500) {
		random := rng.New(seed)
		studentsOf := make([]uint64, random.Intn(40))
		for stop := range studentsOf {
			for range random.Intn(8) {
				studentsOf[stop] |= 1 << random.Intn(50)
			}
		}
		byRank := random.Perm(len(studentsOf))
		want := greedyCover{studentsOf: studentsOf}
		for stop := want.best(byRank); stop >= 0; stop = want.best(byRank) {
			want.take(stop)
		}
		got := greedyCover{studentsOf: studentsOf}
		rank := func(stop int32) uint64 { return uint64(slices.Index(byRank, stop)) }
		lazy.TakeLeastFirst(len(studentsOf), rank, got.score, got.take)
		if !slices.Equal(got.taken, want.taken) {
			t.Fatalf("seed %d: took %v, want %v", seed, got.taken, want.taken)
		}
	}
}
