package proof_test

import "testing"

// No false claim gets past these conditions alone, so each has the last proof that passes, or the first that does not.
func TestSyntaxAndTheRangesOfNumbers(t *testing.T) {
	for name, s := range edges {
		t.Run(name, s.check)
	}
}

var edges = map[string]sketch{
	"a colon before a list": {
		"1", "claim 0; !bound : 1",
	},
	"a colon after a colon that comes first": {
		"1", "claim 0; learning; !clause : 1 : 1",
	},
	"a colon after learning": {
		"1", "claim 0; !learning :",
	},
	"a number after paid": {
		"1", "claim 0; learning; !paid 1",
	},
	"close with one stop, without costs": {
		"2", "claim 0; !close 1",
	},
	"digits that would wrap round to 1": {
		"1", "claim 0; !bound 18446744073709551617",
	},
	"digits after the greatest number": {
		"1", "claim 0; !bound 1 1 21474836470 0",
	},
	"digits after the greatest weight": {
		"1", "claim 0; !bound 21474836471 0",
	},

	"variable 0": {
		"1", "claim 0; learning; !pay 0",
	},
	"a tally of no variable": {
		"1", "claim 0; learning; !tally 1 9",
	},
	"a last stop that is given": {
		"1 2", "claim 0; branch 2; learning; !clause 2 : 2",
	},
	"the greatest row": {
		"1", "claim 1; cut 2147483647 1 :; bound 1 2147483647 1",
	},
	"a row that would wrap round to 2": {
		"1 at 1", "unit 1 0; claim 0; cut 2 1 :; !bound 1 4294967298 1",
	},

	"400 places": {
		"1 at 0", "unit 1 400; claim 0; bound 1",
	},
	"401 places": {
		"1 at 0", "!unit 1 401; claim 0; bound 1",
	},
	// A cost has 15 digits, so 2^60 units is 2^39 in units of 2^-21.
	"a cost of 2^60": {
		"1 at 549755813888", "unit 476837158203125 21; claim 0; bound 1",
	},
	"a cost over 2^60": {
		"1 at 549755813889", "!unit 476837158203125 21; claim 0; bound 1",
	},
	"a product of 2^62": {
		"1 at 4", "unit 1 0; claim 0; bound 1152921504606846976 1 1",
	},
	"demands and overloads of 2^60": {
		"1 at 0", "unit 1 0; claim 0; bound 1 1 1152921504606846976",
	},
}
