package dense

import "math/bits"

// The inner loops. Each has a portable version here, and a vector version that gives the same result.
var (
	transpose   = transposePortably
	weigh       = weighPortably
	addRows     = addRowsPortably
	shift       = shiftPortably
	findServing = findServingPortably
	markHeavy   = markHeavyPortably
)

const (
	// lanes is the number of stops that are weighed at once.
	lanes = 32
	// A group is eight students, who take one byte of a row.
	groupSize = 8
	// A chunk is the groups that are transposed at once. A row is whole chunks.
	groupsPerChunk = 16
	// mostWeight lets the weights of two groups add up within a byte.
	mostWeight = 15
	// mostLoad leaves room for one more in a signed 16-bit lane.
	mostLoad = 1<<15 - 2
)

// A slab has one group's byte from each of 32 rows.
type slab [lanes]byte

// A table gives the weight of every subset of a group: that of its low four bits plus that of its high four.
type table struct{ low, high [16]uint8 }

// transposePortably fills a panel with the rows of some stops, of which there is a multiple of 32.
// Each 32 stops get one slab for each byte of a row.
func transposePortably(panel []slab, rows []byte, rowBytes int, stops []int32) {
	for i, stop := range stops {
		block := panel[i/lanes*rowBytes:]
		for group, students := range rows[int(stop)*rowBytes:][:rowBytes] {
			block[group][i%lanes] = students
		}
	}
}

// weighPortably sets each stop's load to the weight of its waiting students, but to no more than its cap.
// It returns the greatest load. The tables are even in number.
func weighPortably(panel []slab, tables []table, waiting []byte, caps, loads []uint16) (heaviest int) {
	for i, most := range caps {
		load := uint16(0)
		if most > 0 {
			block := panel[i/lanes*len(waiting):][:len(tables)]
			for group := range block {
				students := block[group][i%lanes] & waiting[group]
				load += uint16(tables[group].low[students&15] + tables[group].high[students>>4])
			}
		}
		loads[i] = min(load, most)
		heaviest = max(heaviest, int(loads[i]))
	}
	return heaviest
}

// findServingPortably returns the first lane whose stop serves all who are waiting, or -1.
func findServingPortably(panel []slab, waiting []byte) (lane int) {
	for lane := range len(panel) / len(waiting) * lanes {
		block := panel[lane/lanes*len(waiting):]
		group := 0
		for group < len(waiting) && waiting[group]&^block[group][lane%lanes] == 0 {
			group++
		}
		if group == len(waiting) {
			return lane
		}
	}
	return -1
}

// A term is a row, and how often it counts in a sum. Each of the four bytes of times has that number.
type term struct {
	stop  int32
	times uint32
}

func newTerm(stop int32, times uint8) term { return term{stop, uint32(times) * 0x01010101} }

// addRowsPortably sets each student's sum of the terms, or 255 if that is less. The sums are a multiple of 64.
func addRowsPortably(sums []uint8, rows []byte, rowBytes int, terms []term) {
	clear(sums)
	for _, t := range terms {
		for group, students := range rows[int(t.stop)*rowBytes:][:len(sums)/groupSize] {
			for ; students != 0; students &= students - 1 {
				sum := &sums[group*groupSize+bits.TrailingZeros8(students)]
				*sum += min(uint8(t.times), ^*sum)
			}
		}
	}
}

// markHeavyPortably sets a bit for each load of at least so much, which is at least 1.
func markHeavyPortably(marks []byte, loads []uint16, least int) {
	clear(marks[:len(loads)/groupSize])
	for i, load := range loads {
		if int(load) >= least {
			set(marks, int32(i))
		}
	}
}

// fineBits is the binary places of a fine weight. Steps are too small to be taken in whole weights.
const fineBits = 10

// A move changes a fine weight by gain, less loss for each unit of the student's service, and keeps it from 1 to most.
type move struct{ gain, loss, most int16 }

// shiftPortably moves each fine weight but those of 0. It rounds them for the tables, and returns their total then.
func shiftPortably(fine []int16, service []uint8, tables []table, by move) (total int) {
	for student, weight := range fine {
		if weight > 0 {
			fine[student] = min(max(weight+by.gain-by.loss*int16(service[student]), 1<<fineBits), by.most)
		}
	}
	for group := range tables {
		total += tabulate(&tables[group].low, fine[group*groupSize:])
		total += tabulate(&tables[group].high, fine[group*groupSize+4:])
	}
	return total
}

func tabulate(half *[16]uint8, fine []int16) (total int) {
	half[0] = 0
	for subset := uint(1); subset < 16; subset++ {
		half[subset] = half[subset&(subset-1)] + rounded(fine[bits.TrailingZeros(subset)])
	}
	return int(half[15])
}

func rounded(fine int16) uint8 { return uint8((fine + 1<<(fineBits-1)) >> fineBits) }
