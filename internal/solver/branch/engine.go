package branch

import (
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// Cuts switches the cutting planes.
var Cuts = problem.Parameter{
	Name: "cuts", Kind: problem.Switch, Default: "true",
	Effect: "zero-half cuts in the tree, where they raise the bound: far fewer nodes on maps, each slower",
}

const (
	// slicesBeforeCuts is when the tree tries cuts. Most components are solved sooner.
	slicesBeforeCuts = 3
	// Where the strategy for wide problems suits, a size that is begun after slicesBeforeWide gets it. One that
	// was begun sooner is begun again after slicesBeforeRestart.
	slicesBeforeWide, slicesBeforeRestart = 30, 1000
)

// A treeEngine asks its tree about one size after another.
type treeEngine struct {
	engine.Question
	// These two change only while the tree is at rest.
	cutsUntried, wideUntried bool
	isTrial                  bool
}

// NewEngine returns branch and bound, which suits every component.
func NewEngine(task engine.Task) engine.Engine {
	return &treeEngine{
		Question:    engine.Question{Task: task},
		cutsUntried: Cuts.IsOn(task.Options) && !task.IsSmall(),
		wideUntried: bound.IsWide(task.Matrix),
	}
}

// slicesOfTrial is enough for a tree to see its component fall apart, or its cuts pay.
const slicesOfTrial = 8

// NewTrial returns branch and bound that soon leaves the component to the next engine, unless its cuts pay.
func NewTrial(task engine.Task) engine.Engine {
	return &treeEngine{Question: engine.Question{Task: task}, cutsUntried: Cuts.IsOn(task.Options), isTrial: true}
}

func (e *treeEngine) isTrialOver() bool {
	return e.isTrial && engine.Slices(e.Clock) >= slicesOfTrial && !e.IsWellLed.Load()
}

// Work rules out one size at a time. That costs little more than ruling out the last, and raises the bound on the way.
func (e *treeEngine) Work(clock engine.Clock) {
	e.Clock = clock
	tree := New(e.Context, e.Matrix, e.Relaxation, e)
	tree.reductions &= kernel.Chosen(e.Options)
	for step := e.Relaxation.FirstStep(); !e.IsDone() && !e.isTrialOver(); {
		incumbent, proved := e.State()
		e.Size = min(proved+step, incumbent) - 1
		if e.Costs != nil && e.IsSmall() {
			e.Size = incumbent - 1
		}
		if e.isTimeForCuts() {
			e.cutsUntried = false
			e.IsWellLed.Store(tree.TryCuts(incumbent))
			continue
		}
		if e.isTimeForWide(slicesBeforeWide) {
			e.wideUntried = false
			e.IsWellLed.Store(true)
			tree.strategy = forWide
			tree.reductions &= kernel.Chosen(e.Options)
		}
		before := e.Spent()
		outcome := tree.Fits(e.Size)
		e.Conclude(outcome)
		// With costs the sizes are many, so the steps grow until each is more work than all before it.
		if outcome.Answer == engine.No && e.Costs != nil && e.Spent() < 2*before {
			step *= 2
		}
	}
	if e.IsDone() {
		e.ReportHard(tree.root.relax.Estimate, tree.nodes.Load(), tree.spent.Load())
	}
}

func (e *treeEngine) isTimeForCuts() bool {
	return e.cutsUntried && engine.Slices(e.Clock) >= slicesBeforeCuts
}

func (e *treeEngine) isTimeForWide(slices int) bool {
	return e.wideUntried && engine.Slices(e.Clock) >= slices
}

// Spend also stops the tree when it is time for another method.
func (e *treeEngine) Spend(ticks int) bool {
	return e.Question.Spend(ticks) && !e.isTimeForCuts() && !e.isTimeForWide(slicesBeforeRestart) && !e.isTrialOver()
}
