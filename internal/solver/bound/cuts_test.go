package bound

import (
	"math"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/testkit"
)

func unlimited(int) bool { return true }

func (p Proof) stops() float64 { return float64(p.value) / float64(p.One) }

func (r *Relaxation) cuts() []row { return r.list[r.m.NumStudents():] }

// cutProblem is sparse, so that its LP is fractional, and has had rounds of cuts.
func cutProblem(seed uint64, random *rng.Source) *Relaxation {
	numStops := 6 + int(seed%7)
	start, stops := []int32{0}, []int32(nil)
	for range numStops + int(seed%17) {
		own := random.Perm(numStops)[:2+random.Intn(2)]
		slices.Sort(own)
		stops = append(stops, own...)
		start = append(start, int32(len(stops)))
	}
	r := New(kernel.New(numStops, start, stops))
	for range 1 + seed%5 {
		for range 3 + seed%30 {
			r.Sweep()
		}
		new(Separator).AddCuts(r, random, unlimited)
	}
	for range 20 {
		r.Sweep()
	}
	return r
}

// checkEveryCover holds the cuts, the bound and the fixed stops to each cover.
func checkEveryCover(t *testing.T, seed uint64, r *Relaxation) {
	t.Helper()
	proof := r.Prove()
	for cover := range coversOf(r.m) {
		for _, c := range r.cuts() {
			missing := int32(c.demand)
			for stop, times := range terms(r.blocks[c.first:c.end]) {
				if slices.Contains(cover, stop) {
					missing -= times
				}
			}
			if missing > 0 {
				t.Fatalf("seed %d: the cover %v breaks %+v", seed, cover, c)
			}
		}
		opened, closed := proof.Fix(len(cover))
		if proof.Bound() > len(cover) || fixingLoses(cover, opened, closed) {
			t.Fatalf("seed %d: bound %v, opening %v and closing %v lose the cover %v", seed, proof.Bound(), opened, closed, cover)
		}
	}
}

func TestCutsHoldForEveryCover(t *testing.T) {
	testkit.Slow(t)
	cuts, weighted := 0, 0
	for seed := range uint64(3000) {
		random := rng.New(seed)
		r := cutProblem(seed, &random)
		checkEveryCover(t, seed, r)
		for _, c := range r.cuts() {
			if cuts++; slices.ContainsFunc(r.blocks[c.first:c.end], func(b block) bool { return b.times&^lowBits != 0 }) {
				weighted++
			}
		}
	}
	if cuts < 1000 || weighted < 30 {
		t.Errorf("only %d cuts were tested, and %d counted a stop twice", cuts, weighted)
	}
}

func TestCutsHoldInEveryPartOfASplit(t *testing.T) {
	handedDown := 0
	for seed := range uint64(6000) {
		random := rng.New(seed)
		r := cutProblem(seed, &random)
		var reducer kernel.Reducer
		reducer.Load(r.m, r.StudentWeights())
		if stop := int32(seed % uint64(r.m.NumStops())); seed%2 == 0 {
			reducer.Open(stop)
		} else {
			reducer.Close(stop)
		}
		rules := []kernel.Reductions{kernel.Forced, kernel.Dominance, kernel.All}[seed%3]
		reduction := reducer.Run(t.Context(), rules)
		for _, part := range r.Split(reduction, make([]*prooflog.Scope, len(reduction.Parts))) {
			part.Sweep()
			checkEveryCover(t, seed, part)
			handedDown += len(part.cuts())
			// These come from the pool too, and their globals go into it.
			new(Separator).AddCuts(part, &random, unlimited)
			part.Sweep()
			checkEveryCover(t, seed, part)
		}
	}
	if handedDown < 1000 {
		t.Errorf("only %d cuts were handed down", handedDown)
	}
}

func TestOneCutClosesAnOddRingAndLeavesAClonesSourceAlone(t *testing.T) {
	plain, random := oddRing(), rng.New(1)
	plain.Converge(9, unlimited)
	cut := plain.Clone()
	new(Separator).AddCuts(cut, &random, unlimited)
	for range 200 {
		cut.Sweep()
		plain.Sweep()
	}
	if with, without := cut.Prove().stops(), plain.Prove().stops(); math.Abs(with-3) > 0.01 || math.Abs(without-2.5) > 0.01 {
		t.Errorf("bounds %v with the cut and %v without, want 3 and 2.5", with, without)
	}
}

func TestAtMostLowersEachByte(t *testing.T) {
	random := rng.New(1)
	for range 10_000 {
		bytes, limit := random.Uint64()&(0x7f*lowBits), uint64(random.Intn(128))
		for shift, got := 0, atMost(bytes, limit); shift < 64; shift += 8 {
			if got>>shift&0xff != min(bytes>>shift&0xff, limit) {
				t.Fatalf("atMost(%x, %x) = %x", bytes, limit, got)
			}
		}
	}
}
