package proof

import (
	"cmp"
	"fmt"
	"slices"
)

// A candidate is a stop by its position in a weighing, with its load or a bound on it.
type candidate struct {
	position int
	load     int64
}

func heaviestFirst(a, b candidate) int { return cmp.Compare(b.load, a.load) }

// freeCandidates returns the free stops that serve a waiting student, heaviest first.
func (c *checker) freeCandidates(waiting bitset) (candidates []candidate) {
	w := c.weighing
	c.spend(len(w.served) * len(w.digits))
	for position, s := range w.stops {
		if c.stops[s].place != c.part {
			continue
		}
		if load := w.weightOf(waiting, w.servedBy(position)); load > 0 {
			candidates = append(candidates, candidate{position, load})
		}
	}
	slices.SortFunc(candidates, heaviestFirst)
	return candidates
}

// loadOfFirst adds up the loads of at most so many candidates.
func loadOfFirst(candidates []candidate, count int64) (sum int64) {
	for _, first := range candidates[:min(max(count, 0), int64(len(candidates)))] {
		sum += first.load
	}
	return sum
}

// closeLight closes each stop that does not reach the weight of the waiting students, even with the heaviest others.
func (c *checker) closeLight(l line) {
	if len(l.numbers) > 0 || l.colon >= 0 {
		refuse("light stands alone on its line")
	}
	waiting := c.waiting()
	total := c.weighing.weightOf(waiting, waiting)
	candidates := c.freeCandidates(waiting)
	size := c.need - 1
	areAllLight := loadOfFirst(candidates, size) < total
	others := loadOfFirst(candidates, size-1)
	for _, stop := range candidates {
		if areAllLight || stop.load+others < total {
			c.close(c.weighing.stops[stop.position])
		}
	}
}

// probe closes stops, once a search has found no small cover with each.
func (c *checker) probe(numbers []int64) {
	waiting := c.waiting()
	w := c.weighing
	candidates := c.freeCandidates(waiting)
	for _, number := range numbers {
		c.work = 0
		s := c.freeStop(number)
		rest := waiting
		c.spend(len(candidates))
		if at := slices.IndexFunc(candidates, func(stop candidate) bool {
			return w.stops[stop.position] == s
		}); at >= 0 {
			rest = waiting.without(w.servedBy(candidates[at].position))
			candidates = slices.Delete(candidates, at, at+1)
		}
		if c.canServe(rest, c.need-2, candidates) {
			refuse(fmt.Sprintf("with stop %d, fewer than %d stops serve the students who have weights", number, c.need))
		}
		c.close(s)
	}
}

// canServe reports whether at most size candidates serve all who are waiting. They come by falling bounds on their
// loads. It tries each as the heaviest of those, for as long as it and the next size - 1 reach the total.
func (c *checker) canServe(waiting bitset, size int64, candidates []candidate) bool {
	w := c.weighing
	total := w.weightOf(waiting, waiting)
	if total == 0 || size <= 0 {
		return total == 0 && size >= 0
	}
	if size == 1 {
		return c.canOneServe(waiting, total, candidates)
	}
	memory := c.memory
	height := len(c.candidates)
	defer func() { c.memory, c.candidates = memory, c.candidates[:height] }()
	useful := c.pushUseful(waiting, total, size, candidates)
	for len(useful) > 0 && loadOfFirst(useful, size) >= total {
		if c.canServe(waiting.without(w.servedBy(useful[0].position)), size-1, useful[1:]) {
			return true
		}
		useful = useful[1:]
	}
	return false
}

func (c *checker) canOneServe(waiting bitset, total int64, candidates []candidate) bool {
	c.spend(len(candidates) + len(waiting))
	for _, stop := range candidates {
		if stop.load < total {
			break
		}
		if waiting.isWithin(c.weighing.servedBy(stop.position)) {
			return true
		}
	}
	return false
}

// pushUseful returns the candidates with their true loads, heaviest first. It stops where neither the next
// candidate nor any after it can reach the total.
func (c *checker) pushUseful(waiting bitset, total, size int64, candidates []candidate) []candidate {
	w := c.weighing
	height := len(c.candidates)
	heaviest := int64(0)
	for _, stop := range candidates {
		if stop.load+(size-1)*max(heaviest, stop.load) < total {
			break
		}
		stop.load = w.weightOf(waiting, w.servedBy(stop.position))
		heaviest = max(heaviest, stop.load)
		c.candidates = append(c.candidates, stop)
	}
	useful := c.candidates[height:]
	c.spend((1 + len(useful)) * w.words)
	c.allocate(16*len(useful) + 8*w.words + bytesPerCall)
	useful = slices.DeleteFunc(useful, func(stop candidate) bool {
		return stop.load == 0 || stop.load+(size-1)*heaviest < total
	})
	slices.SortFunc(useful, heaviestFirst)
	return useful
}

// bytesPerCall is about what a level of a probe takes of the stack.
const bytesPerCall = 512
