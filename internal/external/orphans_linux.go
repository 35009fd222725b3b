package external

import (
	"sync"

	"golang.org/x/sys/unix"
)

var adopters struct {
	sync.Mutex
	count int
}

// adoptOrphans makes this process the parent of any descendant that loses its own, until release is called.
// Only a parent learns what a process has used, and the shell of a solver that is stopped dies before the solver.
func adoptOrphans() (release func()) {
	change := func(by int) {
		adopters.Lock()
		defer adopters.Unlock()
		adopters.count += by
		// If the system refuses, only the orphans' time goes uncounted.
		_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, uintptr(min(adopters.count, 1)), 0, 0, 0)
	}
	change(1)
	return func() { change(-1) }
}
