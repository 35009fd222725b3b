package kernel

import (
	"cmp"
	"slices"
	"testing"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
)

func TestTheNearestStopsAreThoseOfAFullSort(t *testing.T) {
	for seed := range uint64(200) {
		random := rng.New(seed)
		near := random.Perm(int(seed))
		shared := make([]int32, len(near))
		for stop := range shared {
			shared[stop] = int32(1 + random.Intn(4))
		}
		want := slices.SortedFunc(slices.Values(near), func(a, b int32) int { return cmp.Or(cmp.Compare(shared[a], shared[b]), cmp.Compare(b, a)) })
		want = want[max(0, len(want)-2*clusterStops):]
		if got := nearestOf(near, shared); !slices.Equal(got, want) || slices.ContainsFunc(shared, func(n int32) bool { return n != 0 }) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// One student has every stop, and another the odd ones. So the odd ones would come together, were there no end to looking.
func TestClusteringEndsOnAWideMatrix(t *testing.T) {
	const stops = 200_000
	lists := index.UpTo(stops)
	for stop := int32(1); stop < stops; stop += 2 {
		lists = append(lists, stop)
	}
	order := New(stops, []int32{0, stops, int32(len(lists))}, lists).clusteredStops()
	if last := order[stops/2:]; !slices.IsSorted(last) || last[len(last)-1]-last[0] != int32(len(last)-1) {
		t.Errorf("the last half, from %d to %d, is not in its own order", last[0], last[len(last)-1])
	}
	if !slices.Equal(slices.Sorted(slices.Values(order)), index.UpTo(stops)) {
		t.Error("the order does not have each stop once")
	}
}
