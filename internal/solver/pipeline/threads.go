package pipeline

import (
	"context"
	"sync"
	"sync/atomic"

	"stopcover/internal/base/cpu"
)

// A threadPool shares the threads among the components, round robin. Each has a goroutine, which must hold
// a place in the pool to compute, and gives it up after every time slice. Go serves the waiters in
// order, so a hard component starves none of the others, and loses no work by pausing.
type threadPool struct {
	places  chan struct{}
	running sync.WaitGroup
	// busy counts the goroutines that want a thread.
	busy atomic.Int32
}

// start runs each piece of work once a thread is free.
func (p *threadPool) start(ctx context.Context, work ...func()) {
	p.busy.Add(int32(len(work)))
	for _, piece := range work {
		p.launch(ctx, piece)
	}
}

// tryStart starts work if a thread is idle, and nothing else is waiting for one.
func (p *threadPool) tryStart(ctx context.Context, work func()) bool {
	busy := p.busy.Load()
	if int(busy) >= cap(p.places) || !p.busy.CompareAndSwap(busy, busy+1) {
		return false
	}
	p.launch(ctx, work)
	return true
}

func (p *threadPool) launch(ctx context.Context, work func()) {
	p.running.Go(func() {
		p.places <- struct{}{}
		cpu.Track(ctx, work)
		<-p.places
		p.busy.Add(-1)
	})
}

func (p *threadPool) yield() {
	<-p.places
	p.places <- struct{}{}
}

// idle lends the caller's thread to others while wait blocks.
func (p *threadPool) idle(wait func()) {
	<-p.places
	p.busy.Add(-1)
	wait()
	p.busy.Add(1)
	p.places <- struct{}{}
}
