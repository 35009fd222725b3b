package main

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

func onTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// showClosing keeps a line on the terminal with a long solve's cover and bound.
func showClosing() (progress func(count, bound int), stop func()) {
	if !onTerminal() {
		return nil, func() {}
	}
	const clearLine = "\r\033[K"
	var latest atomic.Pointer[[2]int]
	var running sync.WaitGroup
	start := time.Now()
	done := make(chan struct{})
	running.Go(func() {
		for shown := false; ; shown = true {
			select {
			case <-done:
				if shown {
					fmt.Fprint(os.Stderr, clearLine)
				}
				return
			case <-time.After(300 * time.Millisecond):
			}
			text := "solving"
			if state := latest.Load(); state != nil {
				text = fmt.Sprintf("cover %d, bound %d", state[0], state[1])
			}
			fmt.Fprintf(os.Stderr, "%s%5.1f s  %s", clearLine, time.Since(start).Seconds(), text)
		}
	})
	return func(count, bound int) { latest.Store(&[2]int{count, bound}) }, func() {
		close(done)
		running.Wait()
	}
}

// showRuns draws a progress bar on a terminal.
func showRuns() (progress func(done, total int), stop func()) {
	var bar *progressbar.ProgressBar
	// A bar that cannot be drawn is no reason to stop a campaign.
	return func(done, total int) {
			if bar == nil && done > 0 {
				note(fmt.Sprintf("resuming: %d of %d runs are done", done, total))
			}
			if bar == nil {
				bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr),
					progressbar.OptionSetVisibility(onTerminal()),
					progressbar.OptionShowCount(), progressbar.OptionClearOnFinish(),
					progressbar.OptionSetDescription("runs"),
					progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetPredictTime(false))
			}
			_ = bar.Set(done)
		}, func() {
			if bar != nil && onTerminal() {
				_ = bar.Clear()
			}
		}
}

// showReading tells how a long reading goes: on one line of a terminal, or else now and then.
func showReading() func(share float64) {
	interval, ending := 10*time.Second, "\n"
	if onTerminal() {
		interval, ending = time.Second, "\r" // the longer note that follows overwrites it
	}
	last := time.Now()
	return func(share float64) {
		if time.Since(last) >= interval {
			last = time.Now()
			fmt.Fprintf(os.Stderr, "reading the streets: %.0f%%%s", 100*share, ending)
		}
	}
}
