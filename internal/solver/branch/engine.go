package branch

import (
	"time"

	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Cuts switches the cutting planes.
var Cuts = problem.Parameter{
	Name: "cuts", Kind: problem.Switch, Default: "true",
	Effect: "zero-half cuts in the tree, where they raise the bound: far fewer nodes on maps, each slower",
}

// slicesBeforeCuts is when the tree tries cuts. Most components are solved sooner.
const slicesBeforeCuts = 3

// A treeEngine asks its tree about one size after another. It stands between the tree and the
// clock, so as to stop a search whose question another engine has answered.
type treeEngine struct {
	engine.Task
	engine.Clock
	// These change only while the tree is at rest. asked is the size that it is trying to rule out.
	asked       int
	cutsUntried bool
}

// NewEngine returns branch and bound, which suits every component.
func NewEngine(task engine.Task) engine.Engine {
	return &treeEngine{Task: task, cutsUntried: Cuts.IsOn(task.Options) && !task.IsSmall()}
}

// Work rules out one size at a time. That costs little more than ruling out the last, and raises the bound on the way.
func (e *treeEngine) Work(clock engine.Clock) {
	e.Clock = clock
	tree := New(e.Context, e.Matrix, e.Relaxation, e)
	tree.reductions = kernel.Chosen(e.Options)
	defer e.report(tree)
	for step := e.Relaxation.FirstStep(); !e.IsDone(); {
		incumbent, proved := e.State()
		e.asked = min(proved+step, incumbent) - 1
		if e.Costs != nil && e.IsSmall() {
			e.asked = incumbent - 1
		}
		if e.isTimeForCuts() {
			e.cutsUntried = false
			e.CutsPay.Store(tree.TryCuts(incumbent))
			continue
		}
		before := e.Spent()
		switch outcome := tree.Fits(e.asked); outcome.Answer {
		case Yes:
			e.Offer(outcome.Cover)
		case No:
			e.Raise(e.asked+1, anytime.Branching, outcome.Proof)
			// With costs the sizes are many, so the steps grow until each is more work than all before it.
			if e.Costs != nil && e.Spent() < 2*before {
				step *= 2
			}
		}
	}
}

func (e *treeEngine) isTimeForCuts() bool {
	return e.cutsUntried && engine.Slices(e.Clock) >= slicesBeforeCuts
}

// Spend looks at the component only after the others have had their time.
func (e *treeEngine) Spend(ticks int) bool {
	before := engine.Slices(e.Clock)
	if !e.Clock.Spend(ticks) {
		return false
	}
	if engine.Slices(e.Clock) == before {
		return true
	}
	incumbent, proved := e.State()
	return proved <= e.asked && e.asked < incumbent && !e.isTimeForCuts()
}

// report takes the root's relaxation, which stays without cuts.
func (e *treeEngine) report(tree *Tree) {
	if engine.Slices(e.Clock) < slicesBeforeCuts {
		return
	}
	c := effort.Component{
		Size:      effort.Size{Stops: e.NumStops(), Students: e.NumStudents()},
		Root:      max(0, e.Relaxation.Estimate),
		AfterCuts: max(0, tree.root.relax.Estimate),
		Nodes:     tree.nodes.Load(),
		InTree:    time.Duration(tree.spent.Load()),
	}
	c.Cover, c.Bound = e.State()
	effort.Of(e.Context).AddHard(c)
}
