package kernel

import "slices"

const removed = -1

// A node is a stop or a student while reductions run.
type node struct {
	// signature has a bit for each neighbour, and maybe for former ones. It
	// rules out most subset tests without a look at the lists.
	signature uint64
	degree    int32 // live neighbours, or removed
	queued    bool
}

// side holds all the stops, or all the students.
type side struct {
	nodes []node
	// lists may still name removed neighbours.
	lists [][]int32
	// queue has the nodes that have lost a neighbour since they were examined.
	queue   []int32
	storage []int32
}

func signatureOf(list []int32) (signature uint64) {
	for _, i := range list {
		signature |= 1 << (uint32(i) * 0x9e3779b1 >> 26)
	}
	return signature
}

func (s *side) load(start, items []int32) {
	count := len(start) - 1
	s.storage = append(s.storage[:0], items...)
	s.nodes = slices.Grow(s.nodes[:0], count)
	s.lists = slices.Grow(s.lists[:0], count)
	s.queue = s.queue[:0]
	for i := range count {
		s.add(s.storage[start[i]:start[i+1]:start[i+1]])
	}
}

func (s *side) add(list []int32) int32 {
	s.nodes = append(s.nodes, node{signature: signatureOf(list), degree: int32(len(list))})
	s.lists = append(s.lists, list)
	return int32(len(s.nodes) - 1)
}

func (s *side) live(i int32) bool { return s.nodes[i].degree != removed }

func (s *side) enqueue(i int32) {
	if n := &s.nodes[i]; !n.queued {
		n.queued = true
		s.queue = append(s.queue, i)
	}
}

// neighbours returns the live neighbours of i, which belong to other.
func (s *side) neighbours(i int32, other *side) []int32 {
	list := s.lists[i]
	if len(list) == int(s.nodes[i].degree) {
		return list
	}
	kept := list[:0]
	for _, j := range list {
		if other.live(j) {
			kept = append(kept, j)
		}
	}
	s.lists[i], s.nodes[i].signature = kept, signatureOf(kept)
	return kept
}

func (s *side) remove(i int32, other *side) {
	s.nodes[i].degree = removed
	for _, j := range s.lists[i] {
		if other.live(j) {
			other.nodes[j].degree--
			other.enqueue(j)
		}
	}
}

// rarest returns the node of the list with the fewest neighbours.
func (s *side) rarest(list []int32) int32 {
	best := list[0]
	for _, i := range list[1:] {
		if s.nodes[i].degree < s.nodes[best].degree {
			best = i
		}
	}
	return best
}

// mayHave is a quick test that is true if i has all of a list's nodes.
func (s *side) mayHave(i int32, size int, signature uint64) bool {
	n := &s.nodes[i]
	return signature&^n.signature == 0 && int(n.degree) >= size
}
