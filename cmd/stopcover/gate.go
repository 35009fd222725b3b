package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/bench/claims"
	"stopcover/internal/base/escape"
	"stopcover/internal/catalogue"
)

// gateFlags decide the exit status of bench and claims.
type gateFlags struct{ claims.Gate }

func (g *gateFlags) add(flags *pflag.FlagSet) {
	flags.StringArrayVar(&g.Claims, "claim", nil,
		"exit with 1 if this `statement` is refuted: mean|median|p95|worst gap of SOLVER [on FAMILY] "+
			"is at most|is at least X%, or SOLVER beats|is never worse than SOLVER [on FAMILY], "+
			"or SOLVER is optimal|is within EXPR times the optimum [on FAMILY]; may be repeated")
	flags.BoolVar(&g.Strict, "strict", false,
		"also exit with 1 for a suite's claims, an undecided claim, and any failed or missing run")
}

func (g *gateFlags) isAsked() bool { return len(g.Claims) > 0 || g.Strict || g.Since != "" }

func (g *gateFlags) check() error {
	if err := g.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

// checkBeforeRuns finds the faults that would otherwise show only after the campaign.
func (g *gateFlags) checkBeforeRuns(campaign *bench.Campaign, out string) error {
	for _, statement := range g.Claims {
		names, err := claims.Solvers(statement)
		if err != nil {
			return usageError{err}
		}
		for _, name := range names {
			if !runs(campaign, name) {
				return usage(fmt.Sprintf("the claim %q is about %s, which does not run; "+
					"the solvers are %s, and --solvers or --external adds more",
					statement, name, strings.Join(campaign.Labels(), ", ")))
			}
		}
	}
	if g.Since == "" {
		return nil
	}
	earlier, err := bench.ReadRecords(g.Since)
	if err != nil {
		return fmt.Errorf("--since: %w", err)
	}
	if len(earlier.Runs) == 0 {
		return fmt.Errorf("--since: %s has no run records; \"stopcover bench --out %s\" writes them",
			g.Since, escape.Word(g.Since))
	}
	if isSameFile(filepath.Dir(earlier.Files[0]), out) {
		return usage(
			"--since and --out must be two folders, or the new runs would replace those that they are compared with")
	}
	return nil
}

// runs takes a solver's name, or a label with parameters.
func runs(campaign *bench.Campaign, label string) bool {
	wanted := catalogue.ParseVariant(label)
	return slices.Contains(campaign.Solvers(), label) || slices.ContainsFunc(campaign.Labels(), func(own string) bool {
		return catalogue.ParseVariant(own).Compare(wanted) == 0
	})
}

func isSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// judge prints the findings, and returns the failures as an error.
func (b *benchCommand) judge(ctx context.Context, records *bench.Records) error {
	if !b.gate.isAsked() && (len(records.Runs) == 0 || len(records.Claims) == 0) {
		return nil
	}
	outcome, err := b.gate.Judge(ctx, records)
	if err != nil {
		return err
	}
	warn(outcome.Warnings)
	w := os.Stderr
	if kind, _ := b.output.format(); kind == "table" && isStandardOutput(b.output.path) {
		w = os.Stdout
	}
	if text := outcome.String(); text != "" {
		fmt.Fprint(w, "\n", text)
	}
	folder := ""
	if b.out != "" {
		folder = filepath.Join(b.out, "witnesses")
		earlier, _ := filepath.Glob(filepath.Join(escape.Glob(folder), "witness-[0-9]*")) // the pattern is sound
		for _, path := range earlier {
			if outcome.Passed() && !isSameFile(path, b.suite.name) {
				_ = os.Remove(path) // one that stays does no harm
			}
		}
	}
	return outcome.Err(folder, ownCommandLine())
}

func ownCommandLine() string {
	words := []string{"stopcover"}
	for _, word := range os.Args[1:] {
		words = append(words, escape.Word(word))
	}
	return strings.Join(words, " ")
}
