package generate

// Johnson names the family of Johnson's (1974) bipartite graphs, as vertex covers. Like trap, it takes
// neither a reach nor a walking limit.
const Johnson = "johnson"

// leastDegree is that of the last vertices on the right. Below it, greedy would meet ties.
const leastDegree = 3

// newJohnson builds the largest such graph that the spec has room for. Stops are vertices, and students edges.
// There are n vertices on the left, and they are a cover. For each degree from n down to 3, there are
// n / degree on the right. Their neighbours are random, but no two of them have one in common. A vertex of the greatest
// degree always has more edges left than any on the left, so greedy takes all of the right.
//
// Spare students repeat the edges of the vertex that greedy takes first.
func newJohnson(spec Spec) (*Generated, error) {
	left := leastDegree
	for johnsonFits(left+1, spec) {
		left++
	}
	b := newBuilder(spec)
	stop, student := left, 0
	for degree := left; degree >= leastDegree; degree-- {
		for i, neighbour := range b.random.Perm(left)[:left/degree*degree] {
			b.connect(int(neighbour), student)
			b.connect(stop+i/degree, student)
			student++
		}
		stop += left / degree
	}
	for ; student < spec.Students; student++ {
		b.connect(student%left, student)
		b.connect(left, student)
	}
	return b.finish(stop)
}

func johnsonFits(left int, spec Spec) bool {
	vertices, edges := left, 0
	for degree := leastDegree; degree <= left; degree++ {
		vertices += left / degree
		edges += left / degree * degree
	}
	return vertices <= spec.Stops && edges <= spec.Students
}
