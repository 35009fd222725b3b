package proof_test

import "testing"

// A checker that does less than the manual says is sound, but refuses right proofs, or takes some that others refuse.
func TestEachStepHasItsWholeEffect(t *testing.T) {
	for name, s := range effects {
		t.Run(name, s.check)
	}
}

const (
	triangleAndOne = "1 2; 2 3; 1 3; 4"
	countTriangle  = "claim 1; learning; tally 1 2; tally 5 3; clause 8 3 :; "
)

var effects = map[string]sketch{
	"unused closes its stop": {
		"1 at 1 1", "unit 1 0; claim 0; unused 2; !unused 2",
	},
	"fix closes a stop": {
		"1 2; 2", "claim 2; fix 1 2 1 : 1; open 2 1; !bound 1",
	},
	"a branch's row numbers are free after it": {
		"1 2", "claim 0; branch 1; cut 2 :; bound 1; cut 2 :; bound 1",
	},

	"fold gives its stop": {
		"1 2; 1 3", "claim 0; fold 1 1 3 3; !unused 1",
	},
	"fold gives the partner": {
		"1 2; 1 3", "claim 0; fold 1 1 3 3; !unused 2",
	},
	"a fold's student belongs to its stops": {
		"1 2; 1 3; 2 4", "claim 0; fold 1 1 3 4; !unused 4",
	},
	"a fold's student has each stop once": {
		"1 2; 1 3 4; 2 3 4", "claim 2; fold 1 1 3 4; swap 3 4; bound 1",
	},
	"a fold's student leaves with its block": {
		"1 2; 1 3; 2 4; 5 6", "claim 0; branch 5; fold 1 1 3 5; bound 1; close 4 2; bound 1",
	},
	// The first fold makes 10 and the second 9, and the third must take them in the other order.
	"fold numbers by the stop's students": {
		"1 2; 1 5; 2 7; 3 4; 3 5; 4 7 8; 5 6; 6 9",
		"claim 0; fold 1 1 5 10; fold 3 4 5 9; fold 5 7 7 11; drop 11 12; bound 1",
	},
	"fold numbers by the partner's students": {
		"1 2; 1 5; 2 7; 3 4; 3 5; 4 7 8; 5 6; 6 9",
		"claim 0; fold 1 1 5 10; fold 3 4 5 9; fold 6 7 7 11; drop 11 12; bound 1",
	},

	"a cut may have one number before its colon": {
		"1", "claim 0; cut 2 :; bound 1",
	},
	"a cut does not add to the last": {
		"1; 2", "claim 0; cut 3 1 :; !cut 4 2 : 1",
	},
	"lowering takes from the count": {
		"1", "claim 0; !cut 2 1 : 1 1",
	},
	"lowering takes just 1 from the demand": {
		"1 2; 1 3", "claim 1; cut 3 1 2 : 2; bound 1 3 1",
	},
	"a stop lowered to 0 leaves the cut": {
		"1 2; 1 3", "claim 1; cut 3 1 2 : 2; !cut 4 3 : 2",
	},
	"a stop lowered to 0 is not overloaded twice": {
		"1 2; 1 3; 2", "claim 2; cut 4 1 2 : 2; bound 1 4 1 3 2",
	},
	"a closed stop leaves a cut's demand": {
		"1 2", "claim 1; cut 2 1 :; close 1 2; bound 1 2 1",
	},
	"a closed stop has no load": {
		"1 2; 1 3; 2; 3", "claim 2; branch 1; bound 1 3 1; bound 1 1 1 2 1",
	},
	"a cut that is more than met reads as nothing": {
		"1 2; 3", "claim 3; cut 3 1 :; branch 1; branch 2; bound 1 3 1 2 1; !bound 1 2 1",
	},
	"a cut that is just met reads as nothing": {
		"1 2; 2", "claim 2; cut 3 1 :; branch 1; bound 1 3 1 2 2; !bound 1",
	},
	"a weight of 0 adds nothing": {
		"1", "claim 1; bound 1 1 0 1 2",
	},

	"a part's students are clauses": {
		"1; 2", "claim 2; part 1 1; learning; pay 1; paid; learning; pay 2; paid",
	},
	"a fold's students are clauses": {
		"1 2; 1 3; 2 3", "claim 2; fold 1 1 3 4; learning; pay 3; paid",
	},
	"a fold's student is no clause after its block": {
		"1 2; 1 3; 2 3; 4 5", "claim 0; branch 4; fold 1 1 3 5; bound 1; learning; !clause 3 :",
	},
	"a charge comes back in the next ending": {
		"1; 2 3", "claim 1; branch 2; learning; pay 1; paid; learning; pay 1; paid",
	},
	"a clause is still seen after its watches have moved": {
		"2; 1 3; 1 4", "claim 0; learning; tally 1 2; tally 3 4; clause 2 :; clause 6 8 :; paid",
	},

	// Variable 8 says that two of a triangle's stops are open. It follows only with the clause "8 or 3".
	"an older clause can be forgotten": {
		triangleAndOne, countTriangle + "clause 1 2 :; forget 1; !pay 8",
	},
	"what is paid for stays known": {
		triangleAndOne, countTriangle + "pay 8; forget 1; clause 8 :; paid",
	},
	"what a student's only stop implies stays known": {
		triangleAndOne, countTriangle + "clause 8 : 4; forget 1; forget 2; pay 8; paid",
	},
	"what a learnt unit implies stays known": {
		triangleAndOne, countTriangle + "clause 8 : 7; forget 1; clause 7 :; forget 2; pay 8; paid",
	},

	// The checker compares lists by marking one of them, and no mark may outlast its step.
	"a drop after a close": {
		"1 2; 3", "claim 0; close 1 2; !drop 1 2",
	},
	"a close after a drop": {
		"1; 1; 2", "claim 0; drop 1 2; !close 1 2",
	},
	"a swap after a drop": {
		"1 2; 2 3; 1 3; 1 3", "claim 0; drop 4 3; swap 1 1; bound 1",
	},
}
