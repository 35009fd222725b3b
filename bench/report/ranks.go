package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/texttable"
)

const ranksFigure = "ranks"

// significance is the level at which the diagram sets solvers apart.
const significance = 0.05

// A ranking compares the solvers on all the instances that every one of them ran (Demšar, 2006).
type ranking struct {
	instances int
	friedman  stats.FriedmanTest
	// rows starts with the baseline.
	rows []rankRow
}

// A rankRow is one solver. Its wins, losses and effect are its own against the baseline.
type rankRow struct {
	*ranking
	solver, baseline         string
	meanRank, primalIntegral float64
	failed                   int
	wins, ties, losses       int
	p, corrected, effect     float64
}

// A standing orders solvers on one instance: by their share of failed runs, and then by the mean gap of their covers.
type standing struct{ failedShare, gap float64 }

func standingOf(in *study.Instance, solver string) standing {
	runs := in.Runs[solver]
	s := standing{failedShare: float64(runs.Failures()) / float64(len(runs))}
	if mean, hasCover := runs.Count(); hasCover {
		s.gap = in.GapToBestKnown(mean)
	}
	return s
}

// leadOver is positive if s is the better. A difference in failures is larger than any in gaps.
func (s standing) leadOver(other standing) float64 {
	const beyondGaps = 1e7
	if failures := other.failedShare - s.failedShare; failures != 0 {
		return tidy(math.Copysign(beyondGaps, failures) + beyondGaps*failures)
	}
	const rounding = 1e-12 // means of the same covers in another order
	if math.Abs(other.gap-s.gap) < rounding {
		return 0
	}
	return tidy(other.gap - s.gap)
}

// ranking is nil without two solvers and an instance that all of them ran.
func (r *Report) ranking() *ranking {
	instances := r.study.Instances
	for _, solver := range r.solvers {
		instances = study.Where(instances, (*study.Instance).Ran, solver)
	}
	if len(r.solvers) < 2 || len(instances) == 0 {
		return nil
	}
	var blocks [][]float64
	leads := make([][]float64, len(r.solvers))
	for _, in := range instances {
		var standings []standing
		for k, solver := range r.solvers {
			standings = append(standings, standingOf(in, solver))
			leads[k] = append(leads[k], standings[k].leadOver(standings[0]))
		}
		blocks = append(blocks, stats.Ranks(len(standings), func(a, b int32) int {
			return cmp.Compare(0, standings[a].leadOver(standings[b]))
		}))
	}
	all := &ranking{instances: len(instances), friedman: stats.Friedman(blocks)}
	var pValues []float64
	for k, solver := range r.solvers {
		row := rankRow{ranking: all, solver: solver, baseline: r.baseline, meanRank: all.friedman.MeanRanks[k]}
		for _, in := range instances {
			row.failed += in.Runs[solver].Failures()
			row.primalIntegral += in.PrimalIntegral(in.Runs[solver]) / float64(len(instances))
		}
		if k > 0 {
			row.test(leads[k])
			pValues = append(pValues, row.p)
		}
		all.rows = append(all.rows, row)
	}
	for k, corrected := range stats.Holm(pValues) {
		all.rows[k+1].corrected = corrected
	}
	return all
}

func (row *rankRow) test(leads []float64) {
	for _, lead := range leads {
		switch {
		case lead > 0:
			row.wins++
		case lead < 0:
			row.losses++
		default:
			row.ties++
		}
	}
	row.p = stats.TwoSidedSignedRank(leads)
	row.effect = stats.RankBiserial(leads)
}

func (r *Report) ranksTable() texttable.Table {
	t := texttable.Table{
		Title:  "Mean ranks, and tests against " + r.baseline,
		Header: []string{"solver", "mean rank", "primal integral", "wins", "ties", "losses", "p", "Holm", "effect"},
		Labels: 1,
	}
	all := r.ranking()
	if all == nil {
		return t
	}
	for k, row := range all.rows {
		test := slices.Repeat([]string{nothing}, 6)
		if k > 0 {
			test = []string{
				strconv.Itoa(row.wins), strconv.Itoa(row.ties), strconv.Itoa(row.losses),
				study.PValue(row.p), study.PValue(row.corrected), fmt.Sprintf("%.2f", row.effect),
			}
		}
		label := row.solver + markIf(row.failed > 0, failureMark)
		t.Add(append([]string{
			label,
			fmt.Sprintf("%.2f", row.meanRank),
			texttable.Seconds(row.primalIntegral),
		}, test...)...)
	}
	t.Note = r.ranksNote(all)
	return t
}

func (r *Report) ranksNote(all *ranking) string {
	f := all.friedman
	anyFailed := slices.ContainsFunc(all.rows, func(row rankRow) bool { return row.failed > 0 })
	return sentences(
		fmt.Sprintf("On each of %s, the solvers are ranked from 1 by their mean result, and ties share their ranks.",
			plural(all.instances, "instance", "instances")),
		markIf(all.instances < len(r.study.Instances),
			fmt.Sprintf("The other %d were not run by every solver.", len(r.study.Instances)-all.instances)),
		"A solver with a larger share of failed runs on an instance ranks behind, whatever its covers.",
		markIf(anyFailed, "A "+failureMark+" marks those with a failed run."),
		fmt.Sprintf("Friedman's test gives a chi-squared of %.2f with %s of freedom, and p is %s%s.",
			f.ChiSquared, plural(len(all.rows)-1, "degree", "degrees"), study.PValue(f.P),
			markIf(f.SafeP != f.P && max(f.SafeP, f.P) > 1e-3,
				"; by permutation, which is safer with few instances, it is "+study.PValue(f.SafeP))),
		fmt.Sprintf("A win is an instance where the row's solver is better than %s.", r.baseline),
		"p is from Wilcoxon's two-sided signed-rank test on the gaps that differ, "+
			"and Holm corrects it for all the rows.",
		"The effect is the rank-biserial correlation, from -1 to 1; it is positive if the row's solver is the better.",
		"The primal integral (Berthold, 2013) is the mean over the instances; less is better.",
		r.printedNote(),
	)
}

func (r *Report) whyNoRanks() string {
	if len(r.solvers) < 2 {
		return fmt.Sprintf("There are no ranks, since %s has no other solver to be compared with.", r.baseline)
	}
	return "There are no ranks, since no instance was run by every solver. Choose some with --solvers."
}

func (row rankRow) csv() (c csvRow) {
	all := cmp.Or(row.ranking, new(ranking))
	isTested := row.solver != row.baseline
	c.text("solver", row.solver)
	c.text("baseline", row.baseline)
	c.whole("instances", all.instances)
	c.number("mean_rank", tidy(row.meanRank), true)
	c.whole("failed", row.failed)
	c.number("primal_integral", tidy(row.primalIntegral), true)
	c.number("wins", float64(row.wins), isTested)
	c.number("ties", float64(row.ties), isTested)
	c.number("losses", float64(row.losses), isTested)
	c.number("p", tidy(row.p), isTested)
	c.number("p_holm", tidy(row.corrected), isTested)
	c.number("effect", tidy(row.effect), isTested)
	c.number("friedman_chi_squared", tidy(all.friedman.ChiSquared), true)
	c.number("friedman_p", tidy(all.friedman.P), true)
	c.number("friedman_p_permutation", tidy(all.friedman.SafeP), true)
	return c
}

func (r *Report) writeRanksCSV(w io.Writer) error { return writeRows(w, r.rankRows()) }

func (r *Report) rankRows() []rankRow { return cmp.Or(r.ranking(), new(ranking)).rows }

// rankFigures has Demšar's diagram, if there are ranks.
func (r *Report) rankFigures() []figure {
	all := r.ranking()
	if all == nil {
		return nil
	}
	diagram := drawing.RankDiagram{
		CriticalDifference: stats.CriticalDifference(len(all.rows), all.instances),
		JoinsAll:           all.friedman.SafeP > significance,
	}
	for _, row := range all.rows {
		diagram.Entries = append(diagram.Entries, drawing.Ranked{Name: row.solver, Rank: row.meanRank})
	}
	caption := fmt.Sprintf("Mean ranks on %s, with the best on the left (Demšar, 2006). ",
		plural(all.instances, "instance", "instances"))
	if diagram.JoinsAll {
		caption += "One bar joins all the solvers, since Friedman's test finds no difference at 5%."
	} else {
		caption += fmt.Sprintf("A bar joins solvers that are within the critical difference (CD) of %.2f, "+
			"so that Nemenyi's test at 5%% cannot tell them apart. "+
			"That test compares all pairs, and usually finds fewer differences than Wilcoxon's.",
			diagram.CriticalDifference)
	}
	return []figure{{name: ranksFigure, title: "Critical difference diagram", caption: caption, diagram: &diagram}}
}
