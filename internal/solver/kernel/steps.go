package kernel

// A Step is one use of a reduction, with what a proof needs to repeat it.
type Step struct {
	Kind          Reductions
	Stop, Student int32
	// Witness is the student or stop that dominates, or the third stop of a fold.
	Witness int32
	// Lists has the own students of a fold's Stop and those of its partner, or the stops that replace one.
	Lists *[2][]int32
}

// Three kinds of [Step] are always taken, so they are not among the reductions to choose from.
const (
	// Unused closes a stop that has no students.
	Unused = Replaced << (iota + 1)
	// Stranded finds a student who has no stops.
	Stranded
	// Free opens a stop that costs nothing.
	Free
)

func (r *Reducer) log(step Step) {
	if r.Logging {
		r.steps = append(r.steps, step)
	}
}
