package dense

// A history is what the questions of one size have taken of late. They are much alike, so it is a good guide.
type history struct {
	// childWork is that of one child.
	childWork float64
	// asNode and byExhaustion are the work of a whole question, for each child that it had with its parent's weights.
	asNode, byExhaustion float64
	questions            int
}

// firstHistory makes the first questions of each size nodes.
var firstHistory = history{childWork: 1e4, asNode: 1e4, byExhaustion: 2e4}

// favoursNode reports whether new weights have paid. They do where stops overlap much, and hardly in a random
// matrix when a few stops are left. Now and then it gives the other way a try.
func (h *history) favoursNode() bool {
	const trialEvery = 32
	h.questions++
	isTrial := h.questions%trialEvery == 0
	return (h.asNode < h.byExhaustion) != isTrial
}

// blend moves a running mean towards the work for each child.
func blend(mean *float64, work, children int) {
	const memory = 16
	*mean += (float64(work)/float64(children) - *mean) / memory
}

// noteChildren takes the work at which the children of a question began.
func (w *worker) noteChildren(size, children, start int) {
	blend(&w.histories[size].childWork, w.work-start, children)
}

func (w *worker) expectedWork(size, children int) float64 {
	return float64(children) * w.histories[size].childWork
}
