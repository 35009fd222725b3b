package claims_test

import (
	"context"
	"fmt"
	"log"

	"stopcover/bench"
	"stopcover/bench/claims"
)

// A gate judges statements against the records of a campaign. A refuted one
// comes with an instance that tells against it.
func ExampleGate_Judge() {
	ctx := context.Background()
	campaign, err := bench.NewCampaign(&bench.Suite{
		Families: []bench.Family{{Name: "trap", Sizes: []string{"6x30"}}},
		Solvers:  []string{"paper", "exact"},
	})
	if err != nil {
		log.Fatal(err)
	}
	records, err := campaign.Run(ctx, bench.RunOptions{})
	if err != nil {
		log.Fatal(err)
	}
	gate := claims.Gate{Claims: []string{
		"exact is never worse than paper",
		"the worst gap of paper is at most 50%",
	}}
	outcome, err := gate.Judge(ctx, records)
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range outcome.Findings {
		fmt.Printf("%s: %s\n", finding.Verdict, finding.Statement)
		if finding.Witness != nil {
			fmt.Println("witness:", finding.Witness.Instance)
		}
	}
	fmt.Println("passed:", outcome.Passed())
	// Output:
	// holds: exact is never worse than paper
	// refuted: the worst gap of paper is at most 50%
	// witness: trap-6x30-seed1
	// passed: false
}
