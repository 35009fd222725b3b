package claims

import (
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
)

// timed has the instances a, b and so on, each with its seconds then and now. The time limit is 100 s.
func timed(seconds ...[2]float64) history {
	var then, now study.Runs
	for i, pair := range seconds {
		name := string(rune('a' + i))
		then = append(then, taking(pair[0], on(name, "mine", 1))...)
		now = append(now, taking(pair[1], on(name, "mine", 1))...)
	}
	return changed(limited(100, then), limited(100, now))
}

func TestTimeGivesItsEvidence(t *testing.T) {
	type pair = [2]float64
	crowded := func(h history) history {
		h.changes[0].now[0].Jobs = 2
		return h
	}
	for want, h := range map[string]history{
		"refuted [b]: It takes 2.4 times as long in total, and 4.0 times in the geometric mean over 2 instances. On b it went from 1 s to 8 s.":          timed(pair{14, 28}, pair{1, 8}),
		"refuted [a]: It takes 2.8 times as long in total, and 1.7 times ...":                                                                            timed(pair{10, 30}, pair{1, 1}),
		"refuted [b]: It takes 1.1 times as long in total, and 3.0 times ...":                                                                            timed(pair{79, 79}, pair{1, 9}),
		"holds: It takes 2.0 times as long in total, and 2.0 times ... 1 instance.":                                                                      timed(pair{1, 2.02}, pair{0, 9}, pair{9, 0}, pair{100, 100}),
		"refuted [a]: It takes 100.0 times ...":                                                                                                          timed(pair{1, 100}),
		"holds: It takes 0.5 times ...":                                                                                                                  timed(pair{100, 50}),
		"holds: It used its whole time limit, then and now.":                                                                                             timed(pair{100, 100}),
		"undecided: No time can be compared. On 1 instance the earlier runs had another processor, or another --jobs; store them again on this machine.": crowded(timed(pair{1, 9})),
	} {
		lax, strict := new(Outcome), new(Outcome)
		Gate{MaxSlowdown: 2}.judgeTime(lax, h, cannotReplay)
		Gate{MaxSlowdown: 2, Strict: true}.judgeTime(strict, h, cannotReplay)
		wantText(t, "time", told(lax.Findings...), want)
		if verdict := lax.Findings[0].Verdict; lax.Passed() != (verdict != Refuted) || strict.Passed() != (verdict == Holds) {
			t.Errorf("%s: the failures are %v, and strictly %v", want, lax.failures, strict.failures)
		}
	}
}

func TestOneSlowInstanceIsMentionedFromThreefold(t *testing.T) {
	steady := slices.Repeat([][2]float64{{10, 10}}, 9)
	for want, slow := range map[string][][2]float64{
		"": {{1, 3.02}, {0.001, 0.019}},
		" It is much slower on 2 instances. On b it went from 1 ms to 20 ms. Time fails the gate only with --max-slowdown.": {{1, 4}, {0.001, 0.02}},
	} {
		wantText(t, "remark", timed(slices.Concat(slow, steady)...).slowdownRemark(), want)
	}
}

func TestRetimingEndsAsSoonAsItCan(t *testing.T) {
	for name, c := range map[string]struct {
		again study.Runs
		each  time.Duration
		want  string
	}{
		"still slow":      {taking(20, on("", "mine", 1)), 0, "[a b a b] 9 true"},
		"quick again":     {taking(1, on("", "mine", 1)), 0, "[a] 1 false"},
		"a quick failure": {taking(1, on("", "mine", 0)), 0, "[a b a b] 9 true"},
		"out of time":     {taking(8, on("", "mine", 1)), replayTime, "[a] 8 true"},
	} {
		synctest.Test(t, func(t *testing.T) {
			all, _ := timed([2]float64{1, 9}, [2]float64{1, 3}, [2]float64{1, 1}).timings()
			var tried []string
			all.retime(2, func(own change, _ uint64) *bench.Record {
				time.Sleep(c.each)
				tried = append(tried, own.in.Name)
				return c.again[0]
			})
			wantText(t, name, fmt.Sprint(tried, all[0].after, all.exceed(2)), c.want)
		})
	}
}

func TestEachSeedIsTimedAgainAsItRan(t *testing.T) {
	c := change{now: slices.Concat(taking(1, on("a", "mine", 1)), fromSeed(2, taking(3, on("a", "mine", 1))))}
	wantText(t, "mean", secondsAgain(c, func(own change, _ uint64) *bench.Record { return own.now[0] }), "2")
}
