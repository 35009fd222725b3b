package rng_test

import (
	"fmt"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
)

// These are the first numbers of SplitMix64 from a state of 0.
func TestTheZeroSourceIsSplitMix64(t *testing.T) {
	var source rng.Source
	for _, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := source.Uint64(); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
}

// The three numbers above are 0.8833, 0.4315 and 0.0264 of the range.
func TestIntnScalesTheNumberToItsRange(t *testing.T) {
	var source rng.Source
	got := []int{source.Intn(1000), source.Intn(1000), source.Intn(1000)}
	if want := []int{883, 431, 26}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSkippingEqualsDrawing(t *testing.T) {
	drawn := rng.New(5)
	for count := range 50 {
		skipped := rng.New(5)
		skipped.Skip(count)
		if skipped.Uint64() != drawn.Uint64() {
			t.Fatalf("the streams differ after %d numbers", count)
		}
	}
}

func TestSeedsLabelsAndTheirOrderGiveStreamsThatDoNotOverlap(t *testing.T) {
	seen := map[uint64]bool{}
	sources := []rng.Source{rng.New(0), rng.New(1), rng.New(0, 0), rng.New(0, 1), rng.New(0, 1, 2), rng.New(0, 2, 1)}
	for i, source := range sources {
		for range 100 {
			value := source.Uint64()
			if seen[value] {
				t.Fatalf("stream %d repeats %#x", i, value)
			}
			seen[value] = true
		}
	}
}

func TestEveryPermutationIsAboutAsLikely(t *testing.T) {
	const each, leeway = 1000, 120 // four standard deviations
	orders := []string{"[0 1 2]", "[0 2 1]", "[1 0 2]", "[1 2 0]", "[2 0 1]", "[2 1 0]"}
	source := rng.New(1)
	counts := map[string]int{}
	for range each * len(orders) {
		counts[fmt.Sprint(source.Perm(3))]++
	}
	for _, order := range orders {
		if counts[order] < each-leeway || counts[order] > each+leeway {
			t.Fatalf("the counts are %v", counts)
		}
	}
}
