package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/texttable"
	"stopcover/problem"
)

// verdict answers the question in a sentence or two.
func (r *Report) verdict() string {
	subject := r.baseline
	if r.opts.Baseline == "" {
		subject = r.firstHeuristic()
	}
	name := cmp.Or(markIf(subject == "paper", "The paper's greedy"), "The solver "+subject)
	solved := study.Where(r.study.Instances, (*study.Instance).Solved, subject)
	if len(solved) == 0 {
		return name + " gave no cover on any instance."
	}
	surely, possibly := 0, 0
	for _, in := range solved {
		worst := study.ScoreOf(in.Runs[subject].Worst())
		if in.Exceeds(worst, in.Upper) {
			surely++
		}
		if in.Exceeds(worst, in.Lower) {
			possibly++
		}
	}
	meanOf := func(instances []*study.Instance) string {
		mean := gapsOf(instances, subject, stats.Sample.Describe).Mean
		if isOpenWithBestKnown(instances) {
			return fmt.Sprintf("at least %.1f%%", mean.Low)
		}
		return strings.Replace(mean.Text(1), "–", "% to ", 1) + "%"
	}
	of := plural(len(solved), "instance", "instances")
	if lacks := r.lacksOf(subject); lacks != "" {
		name += " " + lacks + ". Where it gave a cover, it"
	}
	text := fmt.Sprintf("%s missed the optimum on %s%d of %s, by %s on average over all of them",
		name, markIf(surely < possibly, "at least "), surely, of, meanOf(solved))
	if others := slices.DeleteFunc(slices.Clone(solved), (*study.Instance).IsTrap); len(others) > 0 &&
		len(others) < len(solved) {
		text += fmt.Sprintf(" (%s without trap, which is built to defeat greedy)", meanOf(others))
	}
	text += markIf(isOpenWithBestKnown(solved),
		". That is its gap to the best known values, since some optima are open")
	if possibly == 0 {
		text = fmt.Sprintf("%s found the optimum on %d of %s", name, len(solved), of)
		if r.lacksOf(subject) != "" {
			text = name + " was optimal"
		}
	}
	return text + r.sayScore(". A gap is how far the number of stops, the paper's L(X), "+
		"is above the fewest possible.") +
		markIf(r.objectiveNote() != "", " "+r.objectiveNote())
}

// lacksOf tells of a solver's runs that failed or are missing, and is "" if there are none.
func (r *Report) lacksOf(solver string) string {
	var runs, failed, missing int
	for _, in := range slices.Concat(r.study.Instances, r.study.Unstarted) {
		runs += len(in.Runs[solver])
		failed += in.Runs[solver].Failures()
		missing += in.Missing[solver]
	}
	var lacks []string
	if failed > 0 {
		lacks = append(lacks, fmt.Sprintf("failed in %d of %s", failed, plural(runs, "run", "runs")))
	}
	if missing > 0 {
		lacks = append(lacks, "has "+plural(missing, "planned run", "planned runs")+" missing")
	}
	return strings.Join(lacks, ", and ")
}

// objectiveNote is for tables whose headings do not say what their figures are.
func (r *Report) objectiveNote() string {
	return markIf(!r.isCost && slices.ContainsFunc(r.study.Instances, func(in *study.Instance) bool {
		return in.Objective != problem.FewestStops
	}),
		"With stop costs the figures are costs, and with --max-stops they are students served.")
}

func (r *Report) optimaNote() string {
	proven, checked := r.optima()
	isKnown := func(in *study.Instance, _ string) bool { return in.Proven() && in.Published != nil }
	known := len(study.Where(r.study.Instances, isKnown, ""))
	return fmt.Sprintf("The optimum is proven for %d of %s%s%s.",
		proven, plural(len(r.study.Instances), "instance", "instances"),
		markIf(checked > 0, fmt.Sprintf(", and the proof checked for %d", checked)),
		markIf(known > 0, fmt.Sprintf("; for %d more it is known from elsewhere", known)))
}

// isOpenWithBestKnown reports whether some optima are open, and each of those has a published or given value.
func isOpenWithBestKnown(instances []*study.Instance) bool {
	open := slices.DeleteFunc(slices.Clone(instances), (*study.Instance).Proven)
	return len(open) > 0 && !slices.ContainsFunc(open, func(in *study.Instance) bool { return in.BestKnownFrom == "" })
}

// overviewGap is the gap to the best known values where there are such, as in the literature.
var overviewGap = value{
	title: values["gap"].title,
	column: column{meanGap.heading, func(s summary) string {
		if s.Gaps == nil || !s.isOpenWithBestKnown {
			return meanGap.cell(s)
		}
		return fmt.Sprintf("%.1f%s", s.Gaps.Mean.Low, bestKnownMark)
	}},
	rank: byMeanGap,
}

// overview is the first screen: gaps and times by family and solver.
func (r *Report) overview() []texttable.Table {
	gaps, _ := r.gridOf([]string{"family"}, []string{"solver"}, "gap", overviewGap)
	gaps = finished(gaps)
	gaps.Name = "gaps"
	gaps.Note = sentences(r.optimaNote(), gaps.Note, r.printedNote())
	times := r.grid([]string{"family"}, []string{"solver"}, "time")
	times.Name = "times"
	times.Note = sentences(markIf(strings.Contains(times.Note, marks[1].meaning), marks[1].meaning), r.failureNote(),
		markIf(strings.Contains(times.Note, failureMark) && !strings.Contains(gaps.Note, failureMark), failureMeaning))
	return []texttable.Table{gaps, times}
}

func sentences(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

func (r *Report) printedNote() string {
	var notes []string
	for _, solver := range r.solvers {
		inflated, gap := 0, 0.0
		solved := study.Where(r.study.Instances, (*study.Instance).Solved, solver)
		for _, in := range solved {
			if count, _ := in.Runs[solver].Count(); in.Runs[solver].Printed() > count {
				_, printed := in.Gap(in.Runs[solver].Printed())
				_, used := in.Gap(count)
				inflated++
				gap += printed.Low - used.Low
			}
		}
		if inflated > 0 {
			notes = append(notes,
				fmt.Sprintf("On %s, %s printed stops that got no student. PACE would count them, "+
					"which adds %.1f points to its mean gap.",
					plural(inflated, "instance", "instances"), solver, gap/float64(len(solved))))
		}
	}
	return sentences(notes...)
}

func (r *Report) failureNote() string {
	var notes []string
	for _, row := range r.failureTable().Rows {
		solver := row[0]
		status := row[1]
		why := row[3]
		runs := row[4]
		notes = append(notes,
			fmt.Sprintf("%s: %s run%s failed (%s: %s).", solver, runs, markIf(runs != "1", "s"), status, why))
	}
	return sentences(notes...)
}
