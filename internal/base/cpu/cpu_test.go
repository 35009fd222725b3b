package cpu_test

import (
	"context"
	"runtime"
	"sync"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"stopcover/internal/base/cpu"
)

const burnt = 5 * time.Millisecond

// burn goes by its thread's own clock, so that no test here depends on the machine's speed or load.
func burn() {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	used := func() time.Duration {
		var now unix.Timespec
		if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now); err != nil {
			panic(err)
		}
		return time.Duration(now.Nano())
	}
	for end := used() + burnt; used() < end; {
		continue
	}
}

func elsewhere(work func()) {
	var running sync.WaitGroup
	running.Go(work)
	running.Wait()
}

func TestARunIsChargedForItsThreadsAndEachChildOnce(t *testing.T) {
	for _, alone := range []bool{false, true} {
		got := cpu.Measure(t.Context(), alone, func(ctx context.Context) {
			burn()
			elsewhere(func() { cpu.Track(ctx, burn) })
			cpu.AddChild(ctx, time.Hour)
			cpu.AddChild(ctx, 2*time.Hour)
		})
		if got.Truncate(time.Hour) != 3*time.Hour || got%time.Hour < 2*burnt {
			t.Errorf("alone %v: charged %v, want 3h and at least %v", alone, got, 2*burnt)
		}
	}
}

func TestOnlyARunThatIsAlonePaysForUntrackedThreads(t *testing.T) {
	untracked := func(context.Context) { elsewhere(burn) }
	if got := cpu.Measure(t.Context(), true, untracked); got < burnt {
		t.Errorf("alone: charged %v, want at least %v", got, burnt)
	}
	before := cpu.Process()
	got := cpu.Measure(t.Context(), false, untracked)
	if whole := cpu.Process() - before; got > whole-burnt {
		t.Errorf("among others: charged %v of %v, though %v was another's", got, whole, burnt)
	}
}

func TestWorkOutsideARunIsStillDone(t *testing.T) {
	isDone := false
	cpu.AddChild(t.Context(), time.Hour)
	cpu.Track(t.Context(), func() { isDone = true })
	if !isDone {
		t.Error("the work was skipped")
	}
}
