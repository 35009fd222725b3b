package branch

import (
	"math"

	"stopcover/internal/solver/kernel"
)

// A strategy says where a tree spends its effort.
type strategy struct {
	// roomToProbe is the distance from bound to size below which a subtree
	// without cuts is too small to repay strong branching.
	roomToProbe float64
	// reliable is how often a stop must have been tried for its pseudocosts to be enough.
	reliable float64
	// Reducing again, before a branch, pays if fixing has closed one stop in closedToReduce.
	closedToReduce int
	// reductions are those that are tried at a node.
	reductions kernel.Reductions
}

var usual = strategy{roomToProbe: 0.9, reliable: 8, closedToReduce: 10, reductions: kernel.All}

// forWide suits a large tree on a problem with costs and many stops for each student. There pseudocosts know too little
// of each stop, and dominance is dear and finds little. Strong branching is cheap beside a node, since
// it leaves out the stops with a high reduced cost. A small tree does not repay it.
var forWide = strategy{roomToProbe: 0.1, reliable: math.Inf(1), closedToReduce: 3, reductions: kernel.Forced}
