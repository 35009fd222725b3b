// Package report derives tables and plots from run records. It runs no solver.
//
// A gap against an optimum that is not proven is a range: from the gap to the
// best cover, to the gap to the best bound. Means stand side by side only
// if they are over the same instances.
package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/catalogue"
)

// A Report is ready to be written in any format.
type Report struct {
	study *study.Study
	// A pointer keeps Report comparable, as it was released.
	*selection
}

type selection struct {
	vocabulary
	opts Options
	// solvers are those that are shown, with the baseline first.
	solvers  []string
	baseline string
}

// Options choose what a report shows. Optima always come from all the records.
type Options struct {
	// Baseline is the solver that the verdict is about, and that the others are
	// compared with. The default is the first of Solvers; see also [Subject].
	Baseline string
	// Solvers are those to show. The default is all, starting with the paper's.
	Solvers []string
	// Rows and Columns lay out the table "grid", by some of [Dimensions]. Each
	// of its cells holds Value, one of [Values]. The default is the mean gap by family and solver.
	Rows, Columns []string
	Value         string
	// Figures, if set, is the folder of [Report.WritePlots], as seen from the LaTeX file. That then
	// shows the figures which go with its tables.
	Figures string
}

// New is [NewWith] the default options.
func New(records *bench.Records) (*Report, error) { return NewWith(records, Options{}) }

// NewWith fails if there are no records, or the options name what they lack.
func NewWith(records *bench.Records, opts Options) (*Report, error) {
	s, err := study.New(records)
	if err := cmp.Or(err, opts.Check()); err != nil {
		return nil, err
	}
	r := &Report{s, &selection{vocabulary: vocabularyOf(s.Instances), opts: opts}}
	names := opts.Solvers
	if len(names) == 0 {
		names = s.Solvers
	}
	for _, name := range slices.Concat([]string{cmp.Or(opts.Baseline, names[0])}, names) {
		labels := s.Labels(name)
		if len(labels) == 0 {
			return nil, fmt.Errorf("the records have no solver %q, only %s", name, strings.Join(s.Solvers, ", "))
		}
		r.solvers = append(r.solvers, slices.DeleteFunc(labels, func(label string) bool {
			return slices.Contains(r.solvers, label)
		})...)
	}
	r.baseline = r.solvers[0]
	return r, nil
}

// Subject returns the Baseline that a reader most likely came for: the first
// heuristic of the solvers or, if none are given, the user's own solver before ours.
func Subject(records *bench.Records, solvers []string) string {
	if len(solvers) == 0 {
		ran := map[string]bool{}
		for _, run := range records.Runs {
			ran[run.Solver] = true
		}
		builtin := bench.SolverNames()
		own := slices.DeleteFunc(slices.Sorted(maps.Keys(ran)), func(name string) bool {
			return slices.Contains(builtin, name)
		})
		solvers = append(own, slices.DeleteFunc(builtin, func(name string) bool { return !ran[name] })...)
	}
	for _, written := range solvers {
		if !catalogue.Named(catalogue.ParseVariant(written).Name).IsExact {
			return written
		}
	}
	return ""
}

// entryOf is empty for a solver of the user's.
func (r *Report) entryOf(label string) catalogue.Entry { return catalogue.Named(r.study.NameOf(label)) }

// firstHeuristic is the baseline if there is none.
func (r *Report) firstHeuristic() string {
	for _, label := range r.solvers {
		if !r.entryOf(label).IsExact {
			return label
		}
	}
	return r.baseline
}

// Warnings tell of missing runs, and of mixed machines, versions or settings.
// The formats that are documents include them; show them beside the others.
func (r *Report) Warnings() []string { return r.study.Warnings }

// optima counts those that our solvers proved, and those whose proof has been checked.
func (r *Report) optima() (proven, checked int) {
	for _, in := range r.study.Instances {
		if in.Proven() && in.Published == nil {
			proven++
			if in.Checked {
				checked++
			}
		}
	}
	return proven, checked
}
