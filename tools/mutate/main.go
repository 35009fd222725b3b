// Command mutate makes small faults in packages, one at a time, and lists those that their own tests do not notice.
// "make mutate" runs it.
//
// All the mutants of a package are compiled into one test binary, in which a variable of the environment selects one.
// A mutant meets only the tests that reach it, the quickest first. A hang or a crash kills it, as a failure does.
//
// A survivor that changes no result goes into the package's file in the folder "equivalent". Its line there is the
// one that this command prints, without the folder and the line number, and with a reason:
//
//	side.go side.rarest boundary s.nodes[i].degree < s.nodes[best].degree // either of two equals will do
//
// An entry is stale if there is no such mutant, or if -recheck finds a test that kills it.
package main

import (
	"flag"
	"log"
	"os"
	"regexp"
)

type options struct {
	lists   string
	workers int
	recheck bool
	mutants regexp.Regexp
	tests   string
}

func main() {
	log.SetFlags(0)
	var opts options
	flag.StringVar(&opts.lists, "equivalent", "tools/mutate/equivalent", "the folder that lists equivalent mutants")
	flag.IntVar(&opts.workers, "workers", 1, "how many mutants run at once, each on one core")
	flag.BoolVar(&opts.recheck, "recheck", false, "also run the mutants that are listed as equivalent")
	flag.TextVar(&opts.mutants, "match", regexp.MustCompile(""), "take only mutants whose lines match this `regexp`")
	flag.StringVar(&opts.tests, "run", ".", "use only the tests that match this `regexp`")
	flag.Parse()
	if flag.NArg() == 0 || opts.workers < 1 {
		log.Print("usage: mutate [flags] PACKAGE..., with at least one worker")
		os.Exit(2)
	}
	status := 0
	for _, pattern := range flag.Args() {
		result, err := mutate(pattern, opts)
		if err != nil {
			log.Printf("%s: %v", pattern, err)
			os.Exit(2)
		}
		result.print(os.Stdout)
		if len(result.survivors) > 0 {
			status = 1
		}
	}
	os.Exit(status)
}
