package benchtest_test

import (
	"context"
	"fmt"
	"log"
	"testing"

	"stopcover/bench"
	"stopcover/bench/benchtest"
	"stopcover/greedy"
)

// A test fails once a claim about its solver no longer holds.
func ExampleClaimOn() {
	t := console{} // in a test, this is its *testing.T
	suite := &bench.Suite{
		Families: []bench.Family{{Name: "uniform", Sizes: []string{"50x200"}}},
		Seeds:    bench.Seeds{1, 2, 3},
	}
	benchtest.ClaimOn(t, suite, "the mean gap of classic is at most 30%", greedy.Classic{})
	// Output:
	// holds: the mean gap of classic is at most 30%
	//   The mean gap is 25.65% over 3 instances.
}

// A console prints what a test would log.
type console struct{ testing.TB }

func (console) Helper()                  {}
func (console) Name() string             { return "TestClassic" }
func (console) Context() context.Context { return context.Background() }
func (console) Log(args ...any)          { fmt.Println(args...) }
func (console) Fatal(args ...any)        { log.Fatal(args...) }
