package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/safefile"
)

// ladder has the steps between paper and reduced. None of them prunes.
var ladder = []struct{ label, solver string }{
	{"forced stops", "reduced(dominated_stops=false,dominated_students=false,prune=false)"},
	{"forced stops, dominated students", "reduced(dominated_stops=false,prune=false)"},
	{"forced stops, dominated stops", "reduced(dominated_students=false,prune=false)"},
	{"all three, once", "reduced(prune=false,repeat=false)"},
	{"all three", "reduced(prune=false)"},
}

const (
	recordsFolder = "results/records"
	detailsFile   = "results/details.jsonl.gz"
	// workFolder lets an interrupted study go on. It is removed at the end.
	workFolder = "bin/study"
)

// run works in the folder of the instances, so that the records name no path outside it.
func run(ctx context.Context, instances string) error {
	project, err := os.Getwd()
	if err != nil {
		return err
	}
	earlier, _ := bench.ReadRecords(recordsFolder) // there may be none
	if err := os.Chdir(instances); err != nil {
		return fmt.Errorf("%w; \"make instances\" downloads the public instances", err)
	}
	work := filepath.Join(project, workFolder)
	all := new(bench.Records)
	for _, name := range []string{"costs", "hard", "generated", "real"} {
		records, err := runSuite(ctx, filepath.Join(project, "results/suites", name+".toml"), work)
		if err != nil {
			return err
		}
		all.Runs = append(all.Runs, records.Runs...)
	}
	s, err := study.New(all)
	if err != nil {
		return err
	}
	details, err := measureDetails(ctx, s)
	if err := cmp.Or(err, os.Chdir(project)); err != nil {
		return err
	}
	if err := store(all, details); err != nil {
		return err
	}
	compare(earlier, all)
	return os.RemoveAll(work)
}

func runSuite(ctx context.Context, path, work string) (*bench.Records, error) {
	suite, err := bench.LoadSuite(path)
	if err != nil {
		return nil, err
	}
	suite.Root = ""
	for _, step := range ladder {
		suite.Solvers = append(suite.Solvers, step.solver)
	}
	campaign, err := bench.NewCampaign(suite)
	if err != nil {
		return nil, err
	}
	return campaign.Run(ctx, bench.RunOptions{Out: work, Progress: func(done, total int) {
		if done%1000 == 0 || done == total {
			log.Printf("%s: %d of %d runs", suite.Name, done, total)
		}
	}})
}

func store(all *bench.Records, details []detail) error {
	errs := []error{
		os.MkdirAll(recordsFolder, 0o777),
		writeLines(filepath.Join(recordsFolder, "runs.jsonl.gz"), all.Runs),
		writeLines(detailsFile, details),
	}
	for _, name := range []string{"costs", "hard"} { // their manifests have the published values
		data, err := os.ReadFile(filepath.Join(workFolder, name+".plan.json"))
		errs = append(errs, err, safefile.WriteBytes(filepath.Join(recordsFolder, name+".plan.json"), data))
	}
	return errors.Join(errs...)
}

func writeLines[T detail | *bench.Record](path string, values []T) error {
	return safefile.Write(path, func(w io.Writer) error {
		packed, _ := gzip.NewWriterLevel(w, gzip.BestCompression) // fails only for an unknown level
		for _, value := range values {
			if err := json.NewEncoder(packed).Encode(value); err != nil {
				return err
			}
		}
		return packed.Close()
	})
}

// compare tells how well the stored study was reproduced.
func compare(earlier, now *bench.Records) {
	if earlier == nil {
		return
	}
	counts, same := map[string]int{}, 0
	for _, r := range earlier.Runs {
		counts[r.Key] = r.Count
	}
	for _, r := range now.Runs {
		if count, known := counts[r.Key]; known && count == r.Count {
			same++
		} else if known {
			log.Printf("%s on %s: %d stops, where the stored record had %d", r.Solver, r.Instance, r.Count, count)
		}
	}
	log.Printf("%d of %d counts equal the stored ones", same, len(now.Runs))
}
