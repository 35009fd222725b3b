package index_test

import (
	"slices"
	"testing"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
)

func TestUpToCountsFromZero(t *testing.T) {
	if got := index.UpTo(4); !slices.Equal(got, []int32{0, 1, 2, 3}) || len(index.UpTo(0)) != 0 {
		t.Errorf("got %v", got)
	}
}

func TestAForestAgreesWithRelabellingEveryMember(t *testing.T) {
	const size = 30
	forest := index.NewForest(size)
	for seed := range uint64(50) {
		random := rng.New(seed)
		least := index.UpTo(size)
		for range size {
			a, b := int32(random.Intn(size)), int32(random.Intn(size))
			kept, dropped := min(least[a], least[b]), max(least[a], least[b])
			if got := forest.Join(a, b); got != (kept != dropped) {
				t.Fatalf("seed %d: joining %d and %d gives %v", seed, a, b, got)
			}
			for member := range least {
				if least[member] == dropped {
					least[member] = kept
				}
			}
		}
		for member, want := range slices.Backward(least) {
			if got := forest.Root(int32(member)); got != want {
				t.Fatalf("seed %d: the root of %d is %d, want %d", seed, member, got, want)
			}
		}
		forest.Reset()
	}
}
