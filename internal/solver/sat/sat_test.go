package sat_test

import (
	"math"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/sat"
)

type clause = []sat.Literal

// An audit is a log that checks each learnt clause by unit propagation, and shares no code with the solver.
type audit struct {
	t         *testing.T
	variables int
	given     []clause
	// learnt has nil for a clause that is forgotten.
	learnt    []clause
	forgotten int
}

func (a *audit) Learn(literals []sat.Literal) {
	if !a.follows(literals) {
		a.t.Fatalf("clause %d, %v, does not follow by unit propagation", len(a.learnt)+1, literals)
	}
	a.learnt = append(a.learnt, slices.Clone(literals))
}

func (a *audit) Forget(number int32) {
	if number < 1 || int(number) > len(a.learnt) || a.learnt[number-1] == nil {
		a.t.Fatalf("clause %d of %d is not there to forget", number, len(a.learnt))
	}
	a.learnt[number-1] = nil
	a.forgotten++
}

func (a *audit) follows(literals clause) bool {
	isFalse := make([]bool, 2*a.variables)
	for _, literal := range literals {
		if isFalse[literal^1] {
			return true
		}
		isFalse[literal] = true
	}
	for changed := true; changed; {
		changed = false
		for _, clauses := range [][]clause{a.given, a.learnt} {
			for _, c := range clauses {
				switch open, last := openLiterals(c, isFalse); {
				case open == 0 && c != nil:
					return true
				case open == 1 && !isFalse[last^1]:
					isFalse[last^1] = true
					changed = true
				}
			}
		}
	}
	return false
}

// openLiterals counts up to two literals that are not false, and returns the last of those.
func openLiterals(c clause, isFalse []bool) (count int, last sat.Literal) {
	for i := 0; i < len(c) && count < 2; i++ {
		if !isFalse[c[i]] {
			count++
			last = c[i]
		}
	}
	return count, last
}

// An auditedSolver keeps its clauses, to hold each answer to them.
type auditedSolver struct {
	*sat.Solver
	*audit
}

func newSolver(t *testing.T, variables int) auditedSolver {
	log := &audit{t: t, variables: variables}
	solver := &sat.Solver{Proceed: func(int) bool { return true }, Log: log}
	for variable := range variables {
		if got := solver.NewVariable(); got != sat.Literal(2*variable) {
			t.Fatalf("variable %d has the literal %d", variable, got)
		}
	}
	return auditedSolver{solver, log}
}

func (s auditedSolver) add(literals ...sat.Literal) {
	s.given = append(s.given, literals)
	s.Add(slices.Clone(literals)...)
}

func (s auditedSolver) assertModel(assumptions clause) {
	s.t.Helper()
	for variable := range sat.Literal(s.variables) {
		if s.IsTrue(2*variable) == s.IsTrue(2*variable+1) {
			s.t.Fatalf("variable %d is not either true or false", variable)
		}
	}
	for _, c := range s.given {
		if !slices.ContainsFunc(c, s.IsTrue) {
			s.t.Fatalf("the model breaks %v", c)
		}
	}
	for _, literal := range assumptions {
		if !s.IsTrue(literal) {
			s.t.Fatalf("the model breaks the assumption %d", literal)
		}
	}
}

func (s auditedSolver) assertCore(core, assumptions clause) {
	s.t.Helper()
	var negation clause
	for _, literal := range core {
		if !slices.Contains(assumptions, literal) {
			s.t.Fatalf("the core %v is no subset of %v", core, assumptions)
		}
		negation = append(negation, literal.Not())
	}
	if !s.follows(negation) {
		s.t.Fatalf("unit propagation does not refute the core %v", core)
	}
}

// holds takes an assignment with a bit for each variable.
func holds(literal sat.Literal, assignment int) bool {
	return assignment>>(literal/2)&1 != int(literal%2)
}

func satisfying(assignments []int, c clause) []int {
	return slices.DeleteFunc(slices.Clone(assignments), func(assignment int) bool {
		return !slices.ContainsFunc(c, func(literal sat.Literal) bool { return holds(literal, assignment) })
	})
}

func canAllHold(models []int, literals clause) bool {
	return slices.ContainsFunc(models, func(model int) bool {
		return !slices.ContainsFunc(literals, func(literal sat.Literal) bool { return !holds(literal, model) })
	})
}

func randomClause(random *rng.Source, variables, length int) (c clause) {
	for _, variable := range random.Perm(variables)[:length] {
		c = append(c, sat.Literal(2*int(variable)+random.Intn(2)))
	}
	return c
}

func TestAnswersAgreeWithBruteForceAsClausesAreAdded(t *testing.T) {
	answers := map[sat.Answer]int{}
	learnt := 0
	for seed := range uint64(400) {
		random := rng.New(seed)
		variables := 5 + random.Intn(7)
		solver := newSolver(t, variables)
		models := make([]int, 1<<variables)
		for assignment := range models {
			models[assignment] = assignment
		}
		for range 12 {
			for range variables / 2 {
				length := 3 + random.Intn(2)
				if random.Intn(20) == 0 {
					length -= 2
				}
				c := randomClause(&random, variables, length)
				if left := satisfying(models, c); len(left) > 0 { // as Add demands
					models = left
					solver.add(c...)
				}
			}
			// The two halves may repeat or contradict each other.
			assumptions := randomClause(&random, variables, random.Intn(3))
			assumptions = append(assumptions, randomClause(&random, variables, random.Intn(3))...)
			answer, core := solver.Solve(assumptions, sat.NoLimits)
			answers[answer]++
			switch isSatisfiable := canAllHold(models, assumptions); {
			case answer == sat.Yes && isSatisfiable:
				solver.assertModel(assumptions)
			case answer == sat.No && !canAllHold(models, core):
				solver.assertCore(core, assumptions)
			default:
				t.Fatalf("seed %d: answer %d and core %v; satisfiable: %v", seed, answer, core, isSatisfiable)
			}
		}
		learnt += len(solver.learnt)
	}
	if answers[sat.Yes] < 1000 || answers[sat.No] < 1000 || learnt < 500 {
		t.Errorf("too little was tested: answers %v, and %d learnt clauses", answers, learnt)
	}
}

// pigeonhole gives each pigeon a literal that sends it to some hole, and no hole takes two.
func pigeonhole(t *testing.T, holes int) (solver auditedSolver, housed clause) {
	pigeons := holes + 1
	solver = newSolver(t, pigeons+pigeons*holes)
	sitsIn := func(pigeon, hole int) sat.Literal { return sat.Literal(2 * (pigeons + pigeon*holes + hole)) }
	for pigeon := range pigeons {
		housed = append(housed, sat.Literal(2*pigeon))
		somewhere := clause{housed[pigeon].Not()}
		for hole := range holes {
			somewhere = append(somewhere, sitsIn(pigeon, hole))
			for other := range pigeon {
				solver.add(sitsIn(pigeon, hole).Not(), sitsIn(other, hole).Not())
			}
		}
		solver.add(somewhere...)
	}
	return solver, housed
}

// Clauses are forgotten only at a restart. Any pigeon fewer would fit, so the only core is all of them.
func TestASearchThatRestartsAndForgetsFindsTheOnlyCore(t *testing.T) {
	solver, housed := pigeonhole(t, 7)
	answer, core := solver.Solve(housed, sat.NoLimits)
	if answer != sat.No || !slices.Equal(slices.Sorted(slices.Values(core)), housed) {
		t.Fatalf("answer %d and core %v, want no and %v", answer, core, housed)
	}
	solver.assertCore(core, housed)
	if solver.forgotten == 0 {
		t.Errorf("none of %d clauses was forgotten", len(solver.learnt))
	}
	if answer, _ := solver.Solve(housed[1:], sat.NoLimits); answer != sat.Yes {
		t.Fatalf("answer %d with a hole for each pigeon", answer)
	}
	solver.assertModel(housed[1:])
}

func TestAHiddenModelIsNotLostInALongSearch(t *testing.T) {
	const variables, clauses = 130, 560
	forgotten := 0
	for seed := range uint64(8) {
		random := rng.New(seed)
		solver := newSolver(t, variables)
		hidden := randomClause(&random, variables, variables)
		isHidden := func(literal sat.Literal) bool { return slices.Contains(hidden, literal) }
		isOpposite := func(literal sat.Literal) bool { return !isHidden(literal) }
		for len(solver.given) < clauses {
			// The opposite model holds too, so that the signs give neither away.
			c := randomClause(&random, variables, 3)
			if slices.ContainsFunc(c, isHidden) && slices.ContainsFunc(c, isOpposite) {
				solver.add(c...)
			}
		}
		if answer, _ := solver.Solve(hidden[:1], sat.NoLimits); answer != sat.Yes {
			t.Fatalf("seed %d: answer %d", seed, answer)
		}
		solver.assertModel(hidden[:1])
		forgotten += solver.forgotten
	}
	if forgotten == 0 {
		t.Error("no search was long enough to forget a clause")
	}
}

func TestASolveThatIsCutShortIsUnknownAndCanGoOn(t *testing.T) {
	const conflicts = 10
	solver, housed := pigeonhole(t, 6)
	answer, core := solver.Solve(housed, sat.Limits{Conflicts: conflicts, QuietDecisions: math.MaxInt})
	if answer != sat.Unknown || core != nil || len(solver.learnt) != conflicts+1 {
		t.Fatalf("answer %d and core %v after %d conflicts", answer, core, len(solver.learnt))
	}
	solver.Proceed = func(int) bool { return false }
	if answer, _ := solver.Solve(housed, sat.NoLimits); answer != sat.Unknown {
		t.Fatalf("answer %d without leave to proceed", answer)
	}
	solver.Proceed = func(int) bool { return true }
	if answer, _ := solver.Solve(housed, sat.NoLimits); answer != sat.No {
		t.Errorf("answer %d, want no", answer)
	}
}

func TestACoreLeavesOutAssumptionsThatPlayNoPart(t *testing.T) {
	const idle, cause, link, effect sat.Literal = 0, 2, 4, 6
	solver := newSolver(t, 4)
	solver.add(cause.Not(), link)
	solver.add(link.Not(), effect)
	_, core := solver.Solve(clause{idle, cause, effect.Not()}, sat.NoLimits)
	if want := (clause{cause, effect.Not()}); !slices.Equal(slices.Sorted(slices.Values(core)), want) {
		t.Errorf("core %v, want %v", core, want)
	}
}

func TestADerivedClauseIsLoggedAndAFreeVariableIsFalse(t *testing.T) {
	const needed, either, free sat.Literal = 0, 2, 4
	solver := newSolver(t, 3)
	solver.add(needed, either)
	solver.add(needed, either.Not())
	solver.AddDerived(needed)
	if len(solver.learnt) != 1 || !slices.Equal(solver.learnt[0], clause{needed}) || !solver.IsTrue(needed) {
		t.Errorf("the log has %v", solver.learnt)
	}
	if answer, _ := solver.Solve(nil, sat.Limits{QuietDecisions: math.MaxInt}); answer != sat.Yes || solver.IsTrue(free) {
		t.Errorf("answer %d, and the free variable is %v", answer, solver.IsTrue(free))
	}
}

func TestALiteralKnowsItsVariableAndItsSign(t *testing.T) {
	const positive, negative sat.Literal = 6, 7
	if positive.Not() != negative || negative.Not() != positive {
		t.Error("the two are not each other's opposites")
	}
	if positive.Variable() != 3 || negative.Variable() != 3 || positive.IsNegative() || !negative.IsNegative() {
		t.Error("a variable or a sign is wrong")
	}
}

func TestASolveGivesUpAfterQuietDecisions(t *testing.T) {
	solver := &sat.Solver{Proceed: func(int) bool { return true }}
	for range 10 {
		solver.NewVariable()
	}
	for quiet, want := range map[int]sat.Answer{9: sat.Unknown, 10: sat.Yes} {
		if got, _ := solver.Solve(nil, sat.Limits{QuietDecisions: quiet}); got != want {
			t.Errorf("with %d decisions allowed: answer %d, want %d", quiet, got, want)
		}
	}
}
