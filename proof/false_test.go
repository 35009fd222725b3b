package proof_test

import (
	"strings"
	"testing"

	"stopcover/internal/testkit"
)

// Each proof here claims too much, and breaks only the condition that it is named after.
func TestFalseProofs(t *testing.T) {
	for condition, s := range falseProofs {
		t.Run(condition, func(t *testing.T) {
			in := s.instance(t)
			optimum := float64(testkit.Optimum(in))
			if in.Terms().Costs != nil {
				optimum = testkit.LeastCost(in)
			}
			if s.claim(t) <= optimum {
				t.Errorf("the claim is true, since the optimum is %v", optimum)
			}
			if !strings.Contains(s.steps, "!") {
				t.Error("no step is marked as wrong")
			}
			s.check(t)
		})
	}
}

var falseProofs = map[string]sketch{
	"light: the heaviest stops fall short": {
		"1; 2", "claim 3; weights 1 1; light; !stranded 1",
	},
	"light: the stop falls short with the heaviest others": {
		"1; 1; 1; 2", "claim 3; weights 1 1 1 1; light; !stranded 4",
	},
	"light: only live students weigh": {
		"1; 2", "claim 3; weights 9 1; open 1 1; light; !stranded 2",
	},
	"probe: the stop alone is no cover": {
		"1", "claim 2; weights 1; !probe 1; stranded 1",
	},
	"probe: nor with one more": {
		"1; 2", "claim 3; weights 1 1; !probe 1; stranded 1",
	},
	"probe: nor with several": {
		"1; 2; 3; 4", "claim 5; weights 1 2 3 4; !probe 1; stranded 1",
	},
	"open: the student has no other stop": {
		"1 2; 2", "claim 2; !open 1 1; open 2 2; bound 1",
	},
	"open: the student is live": {
		"1; 1 2", "claim 2; open 1 1; !open 2 2; bound 1",
	},
	"open: the student is no cut": {
		"1; 1 2", "claim 2; cut 3 2 :; open 1 1; !open 2 3; bound 1",
	},
	"open: the need falls by the cost": {
		"1 at 0", "unit 1 0; claim 1; open 1 1; !bound 1",
	},
	// A lost student only weakens the problem, unless a cut remembers the student.
	"drop: the students differ": {
		"1", "claim 2; cut 2 1 :; !drop 1 1; unused 1; bound 1 2 2",
	},
	"drop: the stops are a subset": {
		"1; 2", "claim 3; cut 3 1 :; !drop 1 2; unused 1; bound 1 3 3",
	},
	"drop: the witness is live": {
		"1; 1", "claim 2; cut 3 1 :; drop 1 2; !drop 2 1; unused 1; bound 1 3 2",
	},
	"drop: the witness is no cut": {
		"1", "claim 2; cut 2 1 :; !drop 1 2; unused 1; bound 1 2 2",
	},
	"unused: the stop has no students": {
		"1", "claim 2; !unused 1; stranded 1",
	},
	"unused: the stop is free": {
		"1", "claim 2; cut 2 1 :; open 1 1; !unused 1; bound 1 2 1",
	},
	"close: the stops differ": {
		"1", "claim 2; !close 1 1; stranded 1",
	},
	"close: the students are a subset": {
		"1; 2", "claim 3; !close 1 2; stranded 1",
	},
	"close: the stop is free": {
		"1; 2", "claim 3; cut 3 1 :; open 1 1; !close 1 2; bound 1 3 2",
	},
	"close: the other stop is free": {
		"1 2", "claim 2; close 1 2; !close 2 1; stranded 1",
	},
	"close: the other stop costs no more": {
		"1 2 at 1 2", "unit 1 0; claim 2; !close 1 2; open 2 1; bound 1",
	},
	"close: the others cost no more together": {
		"1 2; 1 3 at 1 1 1", "unit 1 0; claim 2; !close 1 2 3; bound 1 1 1 2 1",
	},
	"free: the stop costs nothing": {
		"1 2 at 0 1", "unit 1 0; claim 1; !free 2; bound 1",
	},
	"swap: the student has no third stop": {
		"1 2 3; 3", "claim 2; !swap 1 1; open 3 2; bound 1",
	},
	"swap: the student is live": {
		"1; 1 2 3", "claim 2; open 1 1; !swap 2 2; bound 1",
	},
	"swap: the student is no cut": {
		"1; 1 2 3", "claim 2; cut 3 2 :; open 1 1; !swap 2 3; bound 1",
	},
	"swap: the stop has an own student": {
		"1 2; 2", "claim 2; !swap 1 1; open 2 2; bound 1",
	},
	"swap: that student's stops are a subset": {
		"1 2; 1 3; 2; 3", "claim 3; !swap 1 1; bound 1 3 1 4 1",
	},
	"swap: so for each of the partner's": {
		"1 2; 1 3; 2 3; 2; 3", "claim 3; !swap 1 1; bound 1 4 1 5 1",
	},
	"swap: the stop costs no more": {
		"1 2 at 2 1", "unit 1 0; claim 2; !swap 1 1; bound 1",
	},
	"fold: the student has no third stop": {
		"1 2 3; 3", "claim 2; !fold 1 1 3 3; open 3 2; bound 1",
	},
	"fold: the student is live": {
		"1; 1 2 3; 1 4", "claim 2; open 1 1; !fold 2 2 4 4; bound 1",
	},
	"fold: the witness is not the stop": {
		"1 2; 1; 2", "claim 3; !fold 1 1 1 4; stranded 4",
	},
	"fold: the witness is not the partner": {
		"1 2; 1; 2", "claim 3; !fold 1 1 2 4; stranded 4",
	},
	"fold: the witness is free": {
		"1 2; 1 3; 2", "claim 3; close 3 1; !fold 1 1 3 4; stranded 4",
	},
	"fold: the witness serves all of one side": {
		"1 2; 1; 2; 1 3", "claim 3; !fold 1 1 3 5; stranded 5",
	},
	"fold: the two cost the same": {
		"1 2 at 2 1 0", "unit 1 0; claim 2; !fold 1 1 3 2; bound 1",
	},
	"fold: the witness costs no more": {
		"1 2; 1 3; 2 at 1 1 2", "unit 1 0; claim 3; !fold 1 1 3 4; open 3 4; bound 1",
	},
	"fold: the need falls by the cost": {
		"1 2 at 0 0 0", "unit 1 0; claim 1; fold 1 1 3 2; !bound 1",
	},
	"fold: the stop's students leave": {
		"1 2; 1 3", "claim 2; fold 1 1 3 3; !open 3 2; bound 1",
	},
	"fold: the partner's students leave": {
		"1 2; 2 3", "claim 2; fold 1 1 3 3; !open 3 2; bound 1",
	},

	"unit: costs are rounded down": {
		"1 at 1.9", "unit 1 0; claim 2; open 1 1; !bound 1",
	},
	"cut: the rows are live": {
		"1; 1 2", "claim 2; open 1 1; !cut 3 2 :; bound 1 3 1",
	},
	"cut: a lowered stop is counted": {
		"1", "claim 2; !cut 2 : 1; bound 1 1 2",
	},
	"cut: lowering takes from the demand": {
		"1", "claim 2; cut 2 1 : 1; !bound 1 2 2",
	},
	"cut: counts are rounded up": {
		"1", "claim 2; cut 2 1 :; !bound 1 2 2",
	},
	"cut: a given stop takes from the demand": {
		"1", "claim 2; cut 2 1 :; open 1 1; !bound 1 2 1",
	},
	"cut: so does a stop outside the part": {
		"1", "claim 2; cut 2 1 :; part 1; !bound 1 2 1; bound 1 1 1",
	},
	"bound: the room is negative": {
		"1", "claim 2; !bound 1 1 1",
	},
	"bound: an overload takes from the value": {
		"1", "claim 2; !bound 1 1 2",
	},
	"bound: a load is held to its own stop's cost": {
		"1 2 at 1 2", "unit 1 0; claim 2; !bound 1 1 2",
	},
	"bound: the rows are live": {
		"1", "claim 2; open 1 1; !bound 1 1 1",
	},
	"bound: a product fits 64 bits": {
		"1 at 1", "unit 1 0; claim 1152921504606846976; !bound 16",
	},
	"bound: a product keeps its sign": {
		"1 at 1", "unit 1 0; claim 1152921504606846976; !bound 9",
	},
	"fix: opening takes more than the room": {
		"1 2; 2", "claim 2; !fix 1 1 1 : 1; bound 1 2 1",
	},
	"fix: closing takes more than the room": {
		"1", "claim 2; !fix 1 : 1; stranded 1",
	},
	"fix: the stop is free": {
		"1", "claim 2; !fix 1 1 2 : 1 1; bound 1",
	},

	"stranded: the student has no stops": {
		"1", "claim 2; !stranded 1",
	},
	"stranded: the student is live": {
		"1", "claim 2; open 1 1; !stranded 1",
	},
	"stranded: the student is no cut": {
		"1", "claim 2; cut 2 :; !stranded 2",
	},
	"branch: the stop is free": {
		"1", "claim 2; cut 2 1 :; open 1 1; !branch 1; bound 1; bound 1 2 1",
	},
	"branch: the inner block needs the rest": {
		"1", "claim 2; branch 1; !bound 1; stranded 1",
	},
	"branch: the need comes back": {
		"1 2; 2", "claim 2; branch 1; bound 1 2 1; !bound 1",
	},
	"branch: closed stops come back": {
		"2 3; 1 2 3", "claim 2; branch 1; close 2 3; bound 1 1 1; close 3 2; !stranded 1",
	},
	"branch: its cuts go": {
		"2 3; 1 2 3", "claim 2; branch 1; close 2 3; cut 3 1 :; bound 1 1 1; close 3 2; !bound 1 3 2",
	},
	"part: no student has a stop outside": {
		"1 2; 2", "claim 2; !part 1 1; bound 1 1 1; bound 1 2 1",
	},
	"part: the stops are free": {
		"1", "claim 2; cut 2 1 :; open 1 1; !part 1 1; bound 1 2 1; bound 1",
	},
	"part: the inner block needs the claim": {
		"1", "claim 2; part 2 1; !bound 1 1 1; bound 1",
	},
	"part: other students are not live in it": {
		"1", "claim 2; part 1; !bound 1 1 1; bound 1 1 1",
	},
	"part: other stops are not free in it": {
		"1", "claim 2; cut 2 1 :; part 1; !unused 1; bound 1 2 1; bound 1 1 1",
	},
	"part: its students leave after it": {
		"1", "claim 2; part 1 1; bound 1 1 1; !bound 1 1 1",
	},
	"part: the need falls by its claim alone": {
		"1", "claim 2; part 1 1; bound 1 1 1; !bound 1",
	},

	"learning: only live students are clauses": {
		"1; 1 2", "claim 2; open 1 1; learning; !pay 2; paid",
	},
	"learning: a cut is no clause": {
		"1 2", "claim 2; cut 2 :; learning; !pay 1; pay 2; paid",
	},
	"clause: it follows": {
		"1 2; 2", "claim 2; learning; !clause 1 :; pay 1; pay 2; paid",
	},
	"pay: the variable follows": {
		"1 2; 2", "claim 2; learning; !pay 1; pay 2; paid",
	},
	"pay: the stop costs something": {
		"1; 1 2 at 0 1", "unit 1 0; claim 1; learning; !pay 1; paid",
	},
	"pay: the variable is not paid for already": {
		"1", "claim 2; learning; pay 1; !pay 1; paid",
	},
	"pay: the variable is in no tally": {
		"1 2; 2", "claim 2; learning; tally 1 2; pay 3; !pay 2; paid",
	},
	"pay: the need falls by one unit": {
		"1 2 at 1 2", "unit 1 0; claim 2; learning; tally 1 2; pay 3; !paid",
	},
	"tally: the halves differ": {
		"1", "claim 2; learning; !tally 1 1; pay 2; pay 3; paid",
	},
	"tally: the stops cost something": {
		"1 2 at 0 1", "unit 1 0; claim 1; learning; !tally 1 2; pay 3; paid",
	},
	"tally: a half is not paid for already": {
		"1 2; 2", "claim 2; learning; pay 2; !tally 1 2; pay 3; paid",
	},
	"tally: nor is any of an earlier tally": {
		"1; 2; 1 3", "claim 3; learning; tally 1 2; pay 5; !tally 4 3; pay 6; pay 7; paid",
	},
	"tally: the second new variable takes two": {
		"1 2", "claim 2; learning; tally 1 2; pay 3; !pay 4; paid",
	},
	"paid: the need is 0": {
		"1", "claim 2; learning; pay 1; !paid",
	},
	"paid: what was known goes": {
		"2 3; 1 2 3; 2",
		"claim 2; branch 1; branch 2; bound 1; learning; pay 3; paid; learning; !pay 3; pay 2; paid",
	},
}
