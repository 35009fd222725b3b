package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"stopcover/bench"
	"stopcover/bench/claims"
	"stopcover/internal/base/escape"
	"stopcover/internal/output/texttable"
)

type claimsCommand struct {
	output      output
	gate        gateFlags
	out, solver string
}

// A judged claim has the name of its witness's file, if one was written.
type judged struct {
	claims.Finding
	File string `json:"witness_file,omitempty"`
}

func (j judged) witnessText() string {
	if j.Witness == nil {
		return ""
	}
	text := " Witness: " + j.Witness.Instance
	if j.Witness.Seed != nil {
		text += fmt.Sprint(" with seed ", *j.Witness.Seed)
	}
	if j.File != "" {
		text += ", in " + j.File
	}
	return text + "."
}

func newClaims() *cobra.Command {
	c := new(claimsCommand)
	command := &cobra.Command{
		Use: "claims [DIR...]", Short: "Test claims about greedy's quality",
		Long: `Test five claims about the paper's algorithm, and any of your own, against the run
records in the folders. With no folder it first runs the built-in suite check.

A claim holds on these instances, is refuted, or is undecided. The exit status is 1
if a claim of your own is refuted, or if a solver that it is about gave no cover.`,
		Example: `  stopcover claims --out witnesses
  stopcover claims runs --claim "the mean gap of solver paper on family uniform is at most 5%"`,
		RunE: func(command *cobra.Command, folders []string) error { return c.run(command.Context(), folders) },
	}
	c.gate.add(command.Flags())
	command.Flags().StringVar(&c.solver, "solver", "paper", "`name` of the solver that the standard claims are about")
	command.Flags().StringVar(&c.out, "out", "", "`folder` for the witnesses and the smallest counterexamples")
	c.output.add(command, "table", "markdown", "json")
	return command
}

func (c *claimsCommand) run(ctx context.Context, folders []string) error {
	if err := c.gate.check(); err != nil {
		return err
	}
	records, err := recordsOrQuickRun(ctx, folders)
	if err != nil {
		return err
	}
	findings, warnings, err := claims.TestSolver(records, c.solver, c.gate.Claims...)
	warn(warnings)
	if err != nil {
		return err
	}
	all := make([]judged, len(findings))
	for i, finding := range findings {
		all[i].Finding = finding
	}
	if c.out != "" {
		err = saveWitnesses(ctx, c.out, all)
	} else {
		note("pass --out DIR to get the witnesses and the smallest counterexamples as files")
	}
	if err == nil {
		err = checkOutputs(records.Files, c.output.path)
	}
	if err == nil {
		kind, _ := c.output.format()
		err = emit(c.output.path, func(w io.Writer) error { return writeFindings(w, kind, all) })
	}
	if err != nil {
		return err
	}
	// Here a suite's claims bind even without --strict.
	c.gate.Claims = slices.Concat(records.Claims, c.gate.Claims)
	outcome, err := c.gate.Judge(ctx, records)
	if err != nil {
		return err
	}
	if len(folders) > 0 && c.gate.isAsked() && outcome.Passed() {
		note("these verdicts are about the stored runs; no solver was run, so an edit since then is not seen")
	}
	return outcome.Err(c.out, ownCommandLine())
}

func recordsOrQuickRun(ctx context.Context, folders []string) (*bench.Records, error) {
	if len(folders) > 0 {
		return bench.ReadRecords(folders...)
	}
	suite, err := bench.LoadSuite("check")
	if err != nil {
		return nil, err
	}
	campaign, err := bench.NewCampaign(suite)
	if err != nil {
		return nil, err
	}
	return runCampaign(ctx, campaign, bench.RunOptions{})
}

func writeFindings(w io.Writer, kind string, all []judged) error {
	if kind == "json" {
		return json.NewEncoder(w).Encode(struct {
			Schema int      `json:"schema"`
			Claims []judged `json:"claims"`
		}{1, all})
	}
	whose := map[string]string{"paper": "the paper's", "stopcover": "ours", "user": "yours"}
	table := texttable.Table{Title: "Claims", Header: []string{"claim", "whose", "verdict", "evidence"}, Labels: 4}
	for i, f := range all {
		verdict := string(f.Verdict)
		evidence := f.Evidence
		if f.Verdict == claims.Holds {
			verdict += " on these instances"
		}
		table.Add(fmt.Sprintf("%d. %s", i+1, f.Statement), whose[f.Author], verdict, evidence+f.witnessText())
	}
	if kind == "markdown" {
		table.Markdown(w)
		return nil
	}
	for _, row := range table.Rows {
		fmt.Fprintf(w, "%s (%s)\n   Verdict: %s\n%s\n\n",
			escape.Terminal(row[0]), row[1], row[2], texttable.Wrap(escape.Terminal(row[3]), "   "))
	}
	return nil
}
