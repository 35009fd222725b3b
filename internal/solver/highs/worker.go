//go:build cgo

package highs

import (
	"context"
	"encoding/gob"
	"os"
	"os/signal"
	"syscall"
	"time"

	"stopcover/internal/base/cpu"
)

const workerArgument = "--stopcover-highs-worker"

// A message goes from a worker to its parent. The first says only "ready".
type message struct {
	Outcome Outcome
	Done    bool
	Error   string
	// CPU is all the processor time that the worker has used.
	CPU time.Duration
}

// UseWorkers makes [Solve] run HiGHS in copies of this program, which can be
// killed, and whose crash is only an error. In such a copy it never returns,
// so it must come first in main.
func UseWorkers() {
	if len(os.Args) == 2 && os.Args[1] == workerArgument {
		serve(os.NewFile(3, "jobs"), os.NewFile(4, "messages"))
	}
	workers.enable()
}

func serve(from, to *os.File) {
	// The parent decides what a signal means, and still wants the best so far.
	signal.Ignore(syscall.SIGINT, syscall.SIGTERM)
	jobs := make(chan job)
	go func() {
		decoder := gob.NewDecoder(from)
		for {
			var j job
			if decoder.Decode(&j) != nil {
				os.Exit(0) // the parent has gone, perhaps killed in mid-solve
			}
			jobs <- j
		}
	}()
	encoder := gob.NewEncoder(to)
	send := func(m message) {
		m.CPU = cpu.Process()
		if encoder.Encode(m) != nil {
			os.Exit(0)
		}
	}
	send(message{})
	for j := range jobs {
		outcome, err := j.run(context.Background(), func(o Outcome) { send(message{Outcome: o}) })
		last := message{Outcome: outcome, Done: true}
		if err != nil {
			last.Error = err.Error()
		}
		send(last)
	}
}
