// Package faults plants a fault wherever a number reaches a user, and sees that a test fails. "make test-faults" runs it.
package faults

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"stopcover/internal/testkit"
)

// A fault replaces a text in a file. Those tests of the file's package, or of another, must then fail.
var faults = []struct{ file, sound, planted, tests string }{
	{"internal/solver/planner/improve.go", "outcome.Bounded && outcome.Least > p.least[goal]", "outcome.Least > p.least[goal]", "OnlyAtItsBound"},
	{"internal/solver/planner/improve.go", "p.least[goal] = outcome.Least", "p.least[goal] = outcome.Value", "OnlyAtItsBound"},
	{"internal/solver/planner/improve.go", "p.infeasible = r.unserved(p) != nil", "p.infeasible = true", "OnlyAtItsBound"},
	{"internal/solver/planner/solution.go", "isSettled = isSettled && value == bound", "_, _ = value, bound", "LaterBound"},
	{"internal/solver/planner/planner.go", "r.In.Terms().MaxStops > 0 && !r.IsFixed() {", "false {", "EachPair/^--max-stops,$"},
	{"internal/solver/planner/planner.go", "+ float64(extra)", "+ float64(extra-1)", "EachPair/^--current,--extra-stops,$"},
	{"internal/solver/planner/covers.go", "return bound > allowed", "return bound > allowed-1", "EachPair/^--shortest-worst-walk,$"},
	{"internal/solver/planner/covers.go", "prices[today] += r.Staying(student, today)", "prices[today] += 0", "EachPair/^--current,$"},
	{"internal/solver/planner/needless.go", " || stop == r.In.CurrentStop(student)", "", "EachPair/^--current,--extra-stops,$"},
	{"internal/solver/planner/replan.go", "outcome.Value <= before[goal]+noise", "true", "Replanning"},
	{"internal/solver/planner/replan.go", " || !hadPlan", "", "Replanning"},
	{"internal/solver/bound/lagrange.go", "penalty * float64(cost) / unit", "float64(cost) / unit", "LPOptimum"},
	{"internal/model/goals.go", "return -float64(m.In.Headcount(student))", "return -1", "GoalByGoal/^--current,$"},
	{"internal/solver/kernel/reduce.go", "r.costs.Cost(other) <= r.costs.Cost(except)", "true", "LeastCost/stops"},
	{"internal/solver/kernel/cheaper.go", "left -= r.costs[dearest]", "left -= r.costs[dearest] / 2", "LeastCost/replaced"},
	{"internal/solver/kernel/cheaper.go", "cost == 0 &&", "cost <= 1 &&", "LeastCost/free"},
	{"internal/solver/kernel/pairs.go", "r.costs.Cost(b) <= r.costs.Cost(a)", "true", "LeastCost/swaps"},
	{"internal/solver/kernel/fold.go", "r.costs.Cost(a) != r.costs.Cost(b)", "false", "LeastCost/folds"},
	{"internal/solver/kernel/costs.go", "m.Cost(stops[i])-paid[stops[i]]", "m.Cost(stops[i])", "LeastCost/free"},
	{"internal/solver/bound/proof.go", "one * int64(r.m.Cost(int32(stop)))", "one * int64(r.m.Cost(int32(stop))+1)", "../branch FalseCost"},
	{"internal/solver/bound/proof.go", "-excess > room", "-excess > room/2", "../branch FalseCost"},
	{"internal/solver/branch/split.go", "limit = n.m.Total(o.Cover) - 1", "limit = n.m.Total(o.Cover) - 2", "SmallComponents"},
	{"internal/solver/dense/level.go", "l.size*l.heaviest < l.total", "l.size*l.heaviest <= l.total", "SmallProblems"},
	{"internal/solver/dense/level.go", "window >= l.total &&", "window > l.total &&", "SmallProblems"},
	{"internal/solver/dense/level.go", "return l.leastLeading - 1", "return 0", "SmallProblems"},
	{"internal/solver/dense/level.go", "return max(least, 1)", "return max(least+1, 1)", "SmallProblems"},
	{"internal/solver/dense/level.go", "int(greatest[l.size-1]) < least", "int(greatest[l.size-1]) <= least", "SmallProblems"},
	{"internal/solver/dense/exhaust.go", "divideUp(l.total, 2)", "l.total/2+1", "SmallProblems"},
	{"internal/solver/dense/exhaust.go", "int(l.leaderLoads[end])*rest.size >= rest.total", "false", "PlantedCover|DenseProblems"},
	{"internal/solver/dense/choose.go", "int(load) < least {", "int(load) <= least {", "SmallProblems"},
	{"internal/solver/dense/share.go", "range f.children[:place] {", "range f.children {", "SmallProblems"},
	{"internal/solver/dense/search.go", "min(mostWeight, mostLoad/mostStudents(m))", "mostWeight", "PlantedCover"},
	{"proof/counting.go", "stop.load+others < total", "stop.load+others <= total", "FalseProofs"},
	{"proof/counting.go", "loadOfFirst(useful, size) >= total", "loadOfFirst(useful, size) > total", "FalseProofs"},
	{"proof/learning.go", "n.charges[number].isSpent = true", "", "../internal/solver/cores MutantOfLearning"},
	{"proof/learning.go", "if !n.isRUP(paid) {", "if false {", "../internal/solver/cores MutantOfLearning"},
	{"proof/learning.go", "if !n.isRUP(literals) {", "if false {", "../internal/solver/cores MutantOfLearning"},
	{"internal/solver/sat/solve.go", "return !v.seen && v.level > 0", "return !v.seen && v.level > 1", "../cores LongSearches"},
	{"internal/solver/cliques/explain.go", "p.explainHolding(by)", "", "LargerGraphs"},
	{"internal/solver/cliques/packing.go", "itemState{left: 2, holds: true}", "itemState{left: 1, holds: true}", "LargerGraphs"},
	{"internal/solver/bound/pool.go", "demand -= times * int32(r.given[stop])", "demand -= 0 * times * stop", "EveryPartOfASplit"},
	{"proof/costs.go", "left -= c.stops[other].cost", "left -= c.stops[other].cost / 2", "RespectCosts"},
	{"proof/reductions.go", "c.costsNoMore([]int32{s}, partner)", "", "RespectCosts"},
	{"proof/reductions.go", "c.costsNoMore([]int32{witness}, a)", "", "RespectCosts"},
	{"proof/state.go", "c.lowerNeed(c.stops[s].cost)", "c.lowerNeed(c.stops[s].cost + 1)", "../internal/solver/branch FalseCost"},
	{"internal/model/goals.go", "scale.ForHiGHS(in.Terms().Costs)", "scale.Scale{Unit: 1}", "../solver/planner EachPair/^stop_costs,$"},
	{"internal/model/parts.go", "-float64(s.room)", "-float64(s.room + 1)", "GoalByGoal/^--capacity,$"},
	{"internal/solver/seating/plan.go", "load+more <=", "load+more-1 <=", "EveryStep/^--capacity,$"},
	{"internal/objectives/objectives.go", "total += float64(headcount) * nearest", "total += float64(headcount) * own", "../verify NeverPass/walk"},
	{"problem/costs.go", " && r.CostBound <= r.Cost", "", "Disproves"},
	{"problem/costs.go", "math.Abs(excess) < step/2", "math.Abs(excess) < 2*step", "NothingLiesBetween"},
	{"internal/base/scale/tiers.go", "shortStep: cheap + 1", "shortStep: max(1, cheap)", "Tiers"},
	{"problem/terms.go", "t.ShortestWalk, in.counts)", "t.ShortestWalk)", "EachPart"},
	{"problem/terms.go", "t.Costs, in.tooNear,", "t.Costs,", "EachPart"},
	{"bench/report/paired.go", "tidy(corrected)", "tidy(min(corrected, pValues[i]))", "Holm"},
	{"bench/report/summary.go", "rangeOf(max(0, low.Low), high.High)", "rangeOf(max(0, low.Low), low.High)", "BothEnds"},
	{"bench/claims/gap.go", "value.High <= most", "value.Low <= most", "NoFalseVerdict"},
	{"bench/claims/ratio.go", "factor, in.Lower)", "factor, in.Upper)", "OpenOptimumIsARange"},
	{"bench/claims/ratio.go", "factor, in.Upper)", "factor, in.Lower)", "OpenOptimumIsARange"},
	{"bench/claims/ratio.go", "case isFinished:", "default:", "FailedOrMissingRun"},
	{"internal/statement/value.go", "Mul(v.high, base)", "Mul(v.low, base)", "EqualityHolds"},
	{"internal/counterexample/witness/claim.go", "!w.Better.Optimal()", "false", "../adversary ProvenOptimum"},
	{"internal/counterexample/witness/claim.go", "(w.Better))) > 0", "(w.Better))) > 1e-9", "../adversary AHairBelow"},
	{"internal/counterexample/witness/claim.go", "len(in.StudentsOf(stop))", "len(in.StudentsOf(stop))-1", "../adversary Theorem"},
	{"internal/counterexample/witness/shrink.go", "kept = w.Tells()", "kept = w.HasGap()", "../adversary RefutedAndShrunk"},
	{"internal/counterexample/adversary/hunt.go", "!isInSpace && isCutShort(w)", "false", "TimeOutBeyond"},
	{"bench/claims/gate.go", "failed.count > 0 && (claimed || g.Strict)", "failed.count > 0 && claimed && g.Strict", "WhatFails"},
	{"internal/rules/rules.go", "cmp.Or(input.Capacity, math.MaxInt32)", "cmp.Or(math.MaxInt32, input.Capacity)", "../input/reader ColumnsFollow"},
	{"internal/input/reader/terms.go", "i = order[i]", "_ = order[i]", "ColumnsFollow"},
	{"internal/input/reader/terms.go", "length.Value / request.MetresPer[unit]", "length.Value * request.MetresPer[unit]", "UnitOfTheMap"},
	{"internal/input/reader/read.go", "MaxWalkUnit] / c.Metres", "MaxWalkUnit] * c.Metres", "UnitOfTheMap"},
	{"internal/input/points/shapefile.go", "*size] != '*'", "*size] != 0", "../reader DeletedRecord"},
}

func TestEveryPlantedFaultIsCaught(t *testing.T) {
	for _, fault := range faults {
		path, _ := filepath.Abs(filepath.Join("../..", fault.file))
		source, err := os.ReadFile(path)
		if err != nil || strings.Count(string(source), fault.sound) != 1 {
			t.Errorf("%s does not have %q once: %v", fault.file, fault.sound, err)
		}
		if os.Getenv("STOPCOVER_FAULTS") == "" {
			continue // each needs its own build
		}
		t.Run(fault.file, func(t *testing.T) {
			t.Parallel()
			planted := testkit.Save(t, strings.Replace(string(source), fault.sound, fault.planted, 1))
			overlay := testkit.Save(t, fmt.Sprintf(`{"Replace": {%q: %q}}`, path, planted))
			folder, tests, elsewhere := strings.Cut(fault.tests, " ")
			if !elsewhere {
				folder, tests = ".", folder
			}
			said, _ := exec.Command("go", "test", "-vet=off", "-overlay", overlay, "-run", tests, filepath.Join(filepath.Dir(path), folder)).CombinedOutput()
			if !strings.Contains(string(said), "--- FAIL") {
				t.Errorf("%q went unnoticed: %s", fault.planted, said)
			}
		})
	}
}
