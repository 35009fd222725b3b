package main

import (
	"os"
	"strings"
	"testing"
)

func TestThePageOfSolversFollowsFromTheCatalogue(t *testing.T) {
	page, err := os.ReadFile("../../docs/solvers.md")
	if err != nil {
		t.Fatal(err)
	}
	tables := strings.Split(strings.TrimSpace(stopcover(t, "solvers --format markdown")), "\n\n")
	if len(tables) != 2 {
		t.Fatalf("got %d tables, want those of the solvers and of their parameters", len(tables))
	}
	for _, table := range tables {
		if !strings.Contains(string(page), "\n\n"+table+"\n\n") {
			t.Errorf("docs/solvers.md lacks this table:\n%s", table)
		}
	}
}
