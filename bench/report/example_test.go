package report_test

import (
	"context"
	"log"
	"os"

	"stopcover/bench"
	"stopcover/bench/report"
)

// The mean gap of two heuristics, by family. The records of exact give the optima.
func Example() {
	campaign, err := bench.NewCampaign(&bench.Suite{
		Families: []bench.Family{
			{Name: "uniform", Sizes: []string{"50x200"}},
			{Name: "trap", Sizes: []string{"6x30"}},
		},
		Seeds:   bench.Seeds{1, 2, 3},
		Solvers: []string{"paper", "classic", "exact"},
	})
	if err != nil {
		log.Fatal(err)
	}
	records, err := campaign.Run(context.Background(), bench.RunOptions{})
	if err != nil {
		log.Fatal(err)
	}
	gaps, err := report.NewWith(records, report.Options{
		Solvers: []string{"paper", "classic"},
		Rows:    []string{"family"},
		Columns: []string{"solver"},
	})
	if err != nil {
		log.Fatal(err)
	}
	if err := gaps.Write(os.Stdout, "csv", "grid"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// family,paper,classic
	// trap,100.0,100.0
	// uniform,25.3,25.6
}
