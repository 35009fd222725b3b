package effort_test

import (
	"maps"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/kernel"
)

// The clock of synctest moves only in Sleep, so these times are exact and take none.
func TestTimeGoesToThePhaseThatItWasSpentIn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, report := effort.Begin(t.Context())
		var total atomic.Int64
		watch := effort.Of(ctx).Watch(&total)
		time.Sleep(time.Hour)

		watch.Enter(effort.Branching)
		time.Sleep(1 * time.Second)
		interrupted := watch.Enter(effort.Cutting)
		time.Sleep(2 * time.Second)
		watch.Enter(interrupted)
		time.Sleep(4 * time.Second)
		watch.Enter(effort.Away)

		end := effort.Time(ctx, effort.Cutting)
		time.Sleep(8 * time.Second)
		end()

		want := map[effort.Phase]time.Duration{effort.Branching: 5 * time.Second, effort.Cutting: 10 * time.Second}
		if !maps.Equal(report.Spent, want) {
			t.Errorf("spent %v, want %v", report.Spent, want)
		}
		if got := time.Duration(total.Load()); got != 7*time.Second {
			t.Errorf("the watch's own total is %v, want 7s", got)
		}
	})
}

func TestThreadsAddToOneReport(t *testing.T) {
	_, report := effort.Begin(t.Context())
	var threads sync.WaitGroup
	for range 10 {
		threads.Go(func() {
			report.Credit("tree", effort.Success{Covers: 1, Bounds: 2, Closed: 3})
			report.AddHard(effort.Component{})
		})
	}
	threads.Wait()
	want := map[string]effort.Success{"tree": {Covers: 10, Bounds: 20, Closed: 30}}
	if !maps.Equal(report.ByEngine, want) || len(report.Hard) != 10 {
		t.Errorf("got %v and %d components, want %v and 10", report.ByEngine, len(report.Hard), want)
	}
}

func TestAReductionIsCountedBeforeAndAfter(t *testing.T) {
	// Two triangles, and two students whose only stop is 6.
	whole := kernel.New(7,
		[]int32{0, 2, 4, 6, 8, 10, 12, 13, 14},
		[]int32{0, 1, 1, 2, 0, 2, 3, 4, 4, 5, 3, 5, 6, 6})
	reducer := kernel.Reducer{Logging: true}
	_, report := effort.Begin(t.Context())
	report.AddReduction(whole, reducer.Reduce(t.Context(), whole, kernel.Forced))
	if report.Whole != (effort.Size{Stops: 7, Students: 8}) || report.Kernel != (effort.Size{Stops: 6, Students: 6}) {
		t.Errorf("from %v to %v, want from {7 8} to {6 6}", report.Whole, report.Kernel)
	}
	if report.Components != 2 || report.Removed[kernel.Forced] != 1 {
		t.Errorf("%d components after %v, want 2 after one forced stop", report.Components, report.Removed)
	}
}

func TestWithoutAReportNothingIsRecorded(t *testing.T) {
	report := effort.Of(t.Context())
	if report != nil {
		t.Fatal("a plain context has a report")
	}
	report.AddHard(effort.Component{})
	report.AddReduction(nil, nil)
	effort.Time(t.Context(), effort.HiGHS)()
	watch := report.Watch(nil)
	watch.Enter(effort.Bounding)
	if ended := watch.Enter(effort.Away); ended != effort.Away {
		t.Errorf("a nil watch was in %q", ended)
	}
}
