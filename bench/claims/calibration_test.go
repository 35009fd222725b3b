package claims

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// A simulated solver draws its count on an instance. It ignores its seed, which is the hardest case for the gate.
type simulated func(random *rand.Rand, instance int) int

func sometimes(chance float64, usual, rare int) simulated {
	return func(random *rand.Rand, _ int) int {
		if random.Float64() < chance {
			return rare
		}
		return usual
	}
}

var simulatedSolvers = map[string]simulated{
	"small counts":   func(random *rand.Rand, instance int) int { return 3 + instance%5 + random.IntN(3) },
	"large counts":   func(random *rand.Rand, instance int) int { return 500 + 7*instance + int(20*random.NormFloat64()) },
	"a coin":         sometimes(0.5, 10, 11),
	"mostly ties":    sometimes(0.1, 10, 11),
	"rare disaster":  sometimes(0.05, 10, 30),
	"rare luck":      sometimes(0.05, 30, 10),
	"very rare luck": sometimes(0.003, 30, 10),
}

func (s simulated) run(random *rand.Rand, name string, instance int, seed uint64) *bench.Record {
	id := strconv.Itoa(instance)
	return &bench.Record{Instance: id, Hash: id, Solver: name, Seed: seed, Status: "feasible", Count: s(random, instance)}
}

func (s simulated) runs(random *rand.Rand, name string, instance, seeds int) (runs study.Runs) {
	for seed := range uint64(seeds) {
		runs = append(runs, s.run(random, name, instance, seed))
	}
	return runs
}

// sinceVerdict is that of the whole gate, with its further runs.
func sinceVerdict(random *rand.Rand, then, now simulated, instances int, seeds [2]int) Verdict {
	h := history{label: "mine"}
	for i := range instances {
		c := change{in: &study.Instance{Name: strconv.Itoa(i)}, then: then.runs(random, "mine", i, seeds[0]), now: now.runs(random, "mine", i, seeds[1])}
		h.changes = append(h.changes, c)
	}
	finding, _ := Gate{}.judgeHistory(h, func(c change, seed uint64) *bench.Record {
		instance, _ := strconv.Atoi(c.in.Name)
		return now.run(random, "mine", instance, seed)
	})
	return finding.Verdict
}

// wantRateWithin fails if so many alarms would come less than once in 1,000 simulations, at the stated rate.
func wantRateWithin(t *testing.T, what string, alarms, trials int, stated float64) {
	t.Helper()
	t.Logf("%s: %d of %d", what, alarms, trials)
	if (distuv.Binomial{N: float64(trials), P: stated}).Survival(float64(alarms-1)) < 0.001 {
		t.Errorf("%s: %d false alarms in %d, at a stated rate of %v", what, alarms, trials, stated)
	}
}

// eachNullCase has every simulated solver at 7, 30 and 300 instances, with equal and unequal numbers of seeds.
func eachNullCase(t *testing.T, stated float64, raisesAlarm func(random *rand.Rand, s simulated, instances int, seeds [2]int) bool) {
	t.Helper()
	testkit.Slow(t)
	for instances, trials := range map[int]int{7: 1000, 30: 400, 300: 60} {
		t.Run(strconv.Itoa(instances), func(t *testing.T) {
			t.Parallel()
			if testing.Short() {
				trials /= 20
			}
			allAlarms, allTrials := 0, 0
			for name, solver := range simulatedSolvers {
				for i, seeds := range [][2]int{{1, 1}, {1, 5}} {
					random, alarms := rand.New(rand.NewPCG(uint64(instances+i), uint64(len(name))<<8+uint64(name[len(name)-1]))), 0
					for range trials {
						if raisesAlarm(random, solver, instances, seeds) {
							alarms++
						}
					}
					wantRateWithin(t, fmt.Sprint(name, ", seeds ", seeds), alarms, trials, stated)
					allAlarms += alarms
					allTrials += trials
				}
			}
			wantRateWithin(t, "all together", allAlarms, allTrials, stated)
		})
	}
}

func TestSinceFailsAnUnchangedSolverOnceInAHundred(t *testing.T) {
	eachNullCase(t, 0.01, func(random *rand.Rand, s simulated, instances int, seeds [2]int) bool {
		return sinceVerdict(random, s, s, instances, seeds) != Holds // under --strict, undecided fails too
	})
}

func TestBeatsDecidesBetweenEqualsOnceInTwenty(t *testing.T) {
	eachNullCase(t, 0.05, func(random *rand.Rand, s simulated, instances int, seeds [2]int) bool {
		var all []*study.Instance
		for i := range instances {
			all = append(all, &study.Instance{Runs: map[string]study.Runs{"a": s.runs(random, "a", i, seeds[0]), "b": s.runs(random, "b", i, seeds[1])}})
		}
		return duelClaim{first: "a", second: "b"}.signTest(all, 0).Verdict != Undecided
	})
}

func TestOneGreatLossAmongManyTiesFails(t *testing.T) {
	usual := simulatedSolvers["small counts"]
	brokenOnOne := func(random *rand.Rand, instance int) int {
		if instance == 4 {
			return 20 + usual(random, instance)
		}
		return usual(random, instance)
	}
	for seed := range uint64(20) {
		if got := sinceVerdict(rand.New(rand.NewPCG(seed, 0)), usual, brokenOnOne, 30, [2]int{1, 1}); got != Refuted {
			t.Errorf("seed %d: got %s", seed, got)
		}
	}
}

func TestFurtherRunsAreAsManyAsTheLevelAsksFor(t *testing.T) {
	for _, c := range []struct{ instances, earlierRuns, want int }{{3, 3, 19}, {27, 5, 15}, {300, 5, 26}, {7, 2, 83}, {33, 1, 16499}} {
		if got := replaysWanted(c.instances, c.earlierRuns); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

// drawsOnQuick simulates classic with random ties on the suite quick, by drawing from real runs.
func drawsOnQuick(t *testing.T) (solver simulated, instances int) {
	t.Helper()
	suite, err := bench.LoadSuite("quick")
	if err != nil {
		t.Fatal(err)
	}
	suite.Solvers = []string{"classic"}
	var counts [][]int
	for _, run := range runSuite(t, suite, "").Runs {
		in, err := run.Source.Load()
		if err != nil {
			t.Fatal(err)
		}
		var own []int
		for seed := range uint64(200) {
			own = append(own, testkit.Solve(t, greedy.Classic{}, in, problem.Options{RandomTies: true, Seed: seed}).Count())
		}
		counts = append(counts, own)
	}
	return func(random *rand.Rand, instance int) int { return counts[instance][random.IntN(len(counts[instance]))] }, len(counts)
}

// TestWhatQuickCatches holds the figures in docs/gate.md.
func TestWhatQuickCatches(t *testing.T) {
	testkit.Slow(t)
	classic, instances := drawsOnQuick(t)
	const trials = 1000
	caught := func(percent float64, seeds int) (count int) {
		random := rand.New(rand.NewPCG(uint64(seeds), 1))
		declined := func(random *rand.Rand, instance int) int {
			return int(math.Floor(float64(classic(random, instance))*(1+percent/100) + random.Float64()))
		}
		for range trials {
			if sinceVerdict(random, classic, declined, instances, [2]int{seeds, seeds}) == Refuted {
				count++
			}
		}
		t.Logf("%v%% with %d seeds: %d of %d", percent, seeds, count, trials)
		return count
	}
	for seeds, percent := range map[int]float64{1: 6, 5: 2.5} {
		wantRateWithin(t, "unchanged", caught(0, seeds), trials, 0.01)
		if caught(percent, seeds) < 0.9*trials || caught(percent-0.5, seeds) >= 0.9*trials {
			t.Errorf("with %d seeds, %v%% is not the least decline that is caught nine times in ten", seeds, percent)
		}
	}
}
