package claims

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/catalogue"
	"stopcover/internal/output/number"
)

// compare judges each solver against its own earlier records. Those that are broken have failed already.
func (g Gate) compare(ctx context.Context, o *Outcome, now *study.Study, broken []string) error {
	records, err := bench.ReadRecords(g.Since)
	if err != nil {
		return err
	}
	var compared, left []string
	for _, label := range now.Solvers {
		h := historyOf(label, now, records)
		if failed := failuresOf(h.newlyFailing, label); failed.count > 0 && !slices.Contains(broken, label) {
			o.fail(&rerun{in: failed.smallest, labels: []string{label}}, failed.String())
		}
		if len(h.changes) == 0 {
			left = append(left, label)
			continue
		}
		compared = append(compared, label)
		o.Warnings = append(o.Warnings, h.warnings(now, g.Since)...)
		again := g.replayer(ctx)
		f, worst := g.judgeHistory(h, again)
		if g.MaxSlowdown == 0 {
			f.Evidence += h.slowdownRemark()
		}
		o.details[len(o.Findings)] = h.worseLines()
		o.Findings = append(o.Findings, f)
		switch {
		case f.Verdict == Refuted && !slices.Contains(broken, label):
			o.fail(worst, fmt.Sprintf("%s got worse since %s. %s", label, g.Since, f.Evidence))
		case f.Verdict == Undecided && g.Strict:
			o.fail(nil, fmt.Sprintf("it is undecided whether %s got worse. %s", label, f.Evidence))
		}
		if g.MaxSlowdown != 0 {
			g.judgeTime(o, h, again)
		}
	}
	if absent := absentSolvers(now, records); absent != nil {
		o.Warnings = append(o.Warnings,
			fmt.Sprintf("not compared: %s also has %s, which did not run now", g.Since, strings.Join(absent, ", ")))
	}
	// A gate that has compared nothing of the user's has not earned a pass.
	hasOwn := func(labels []string) bool {
		return slices.ContainsFunc(labels, func(label string) bool { return isOwn(now.NameOf(label)) })
	}
	lack := fmt.Sprintf("%s has no cover by %s on these instances", g.Since, strings.Join(left, ", "))
	if len(compared) == 0 || hasOwn(left) && !hasOwn(compared) {
		o.fail(nil, lack+", so there is nothing to compare with")
	} else if label, former := retuned(now, records, left, compared); label != "" {
		o.fail(nil, fmt.Sprintf("%s is not compared, since %s has it as %s. "+
			"Run it with the same parameters, or store a new baseline", label, g.Since, former))
	} else if len(left) > 0 {
		o.Warnings = append(o.Warnings, "not compared: "+lack)
	}
	return ctx.Err()
}

// retuned finds a solver that escapes the comparison altogether because its parameters have changed.
func retuned(now *study.Study, earlier *bench.Records, left, compared []string) (label, former string) {
	for _, label := range left {
		name := now.NameOf(label)
		if slices.ContainsFunc(compared, func(other string) bool { return now.NameOf(other) == name }) {
			continue
		}
		for _, run := range earlier.Runs {
			if run.Solver == name && !maps.Equal(run.Params, now.ParamsOf(label)) {
				return label, run.Label()
			}
		}
	}
	return "", ""
}

// isOwn reports whether a solver's name is none of ours.
func isOwn(name string) bool { return !catalogue.Named(name).IsBuiltin() }

// absentSolvers returns those of the user's that only the earlier records have.
func absentSolvers(now *study.Study, earlier *bench.Records) (absent []string) {
	seen := map[string]bool{}
	for _, run := range earlier.Runs {
		if label := run.Label(); isOwn(run.Solver) && !seen[label] {
			seen[label] = true
			if len(now.Labels(label)) == 0 {
				absent = append(absent, label)
			}
		}
	}
	return absent
}

// omissions tells of the earlier runs that nothing was compared with.
func (h history) omissions(folder string) (text string) {
	if len(h.left) > 0 {
		text = fmt.Sprintf(" Not compared: %s in %s that it did not run on now, such as %s.",
			number.Count(len(h.left), "instance"), folder, h.left[0])
	}
	if fewer := slices.DeleteFunc(slices.Clone(h.changes), func(c change) bool {
		return len(c.now) >= len(c.then)
	}); len(fewer) > 0 {
		text += fmt.Sprintf(" On %s it ran with fewer seeds than before.", number.Count(len(fewer), "instance"))
	}
	return text
}

func (h history) warnings(now *study.Study, folder string) (warnings []string) {
	differs := func(c change) bool {
		then, now := c.then[0].Settings, c.now[0].Settings
		then.Command = now.Command // the solver may well be another program now
		return then != now
	}
	if slices.ContainsFunc(h.changes, differs) {
		warnings = append(warnings,
			fmt.Sprintf("%s ran with other settings in %s, such as its time limit", h.label, folder))
	}
	ran := slices.DeleteFunc(slices.Clone(now.Instances), func(in *study.Instance) bool {
		return len(in.Runs[h.label]) == 0
	})
	if left := len(ran) - len(h.changes); left > 0 {
		warnings = append(warnings,
			fmt.Sprintf("not compared: %s has no cover by %s on %s", folder, h.label, number.Count(left, "instance")))
	}
	return warnings
}

func (h history) worseLines() (lines []string) {
	for _, c := range h.worse() {
		lines = append(lines, fmt.Sprintf("%s: from %s to %s", c.in.Name, resultText(c.then), resultText(c.now)))
	}
	return lines
}

func resultText(runs study.Runs) string {
	if runs.Failures() == len(runs) {
		return "no cover"
	}
	text := scoreText(runs)
	if count, _ := runs.Count(); runs.Printed() > count {
		text += fmt.Sprintf(" (%s printed)", number.Rounded(runs.Printed(), 6))
	}
	if runs.Failures() > 0 {
		text += fmt.Sprintf(" (%d failed)", runs.Failures())
	}
	return text
}

// judgeHistory returns the verdict, and the witness if the solver got worse.
func (g Gate) judgeHistory(h history, again replayer) (Finding, *rerun) {
	f := Finding{Statement: fmt.Sprintf("%s is no worse than in %s", h.label, g.Since), Author: "user", Verdict: Holds}
	worse := h.worse()
	f.Evidence = fmt.Sprintf("It is worse on %d of %s, and better on %d.",
		len(worse), number.Count(len(h.changes), "instance"), len(h.better()))
	if len(worse) == 0 {
		f.Evidence += h.omissions(g.Since)
		return f, nil
	}
	worst := &rerun{in: worse[0].in, labels: []string{h.label}, since: g.Since}
	f.Verdict = Refuted
	if worse[0].broke() {
		worst.in = smallestBroken(worse, h.label)
		f.Evidence += fmt.Sprintf(" It gave no cover on %s: %s.", worst.in.Name, causeOf(worst.in.Runs[h.label]))
	} else if loss, isSure := h.sureLoss(again); isSure {
		worst.in = loss.in
		f.Evidence += loss.String()
	} else {
		f.Statement = fmt.Sprintf("%s is not significantly worse than in %s", h.label, g.Since)
		var evidence string
		f.Verdict, evidence = h.pairedTest()
		if f.Verdict != Holds {
			f.Verdict, evidence = h.withEarlierSeeds(again).pairedTest()
		}
		f.Evidence += evidence
		worst.needsOthers = true
	}
	f.Evidence += h.omissions(g.Since)
	if f.Verdict == Refuted {
		f.Witness = witnessOf(worst.in, nil)
	}
	return f, worst
}

func smallestBroken(changes []change, label string) *study.Instance {
	var broken []*study.Instance
	for _, c := range changes {
		if c.broke() {
			broken = append(broken, c.in)
		}
	}
	return failuresOf(broken, label).smallest
}
