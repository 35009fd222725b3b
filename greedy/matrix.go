package greedy

// bitMatrix is a 0/1 matrix with the paper's two operations.
type bitMatrix [][]uint8

func newBitMatrix(rows, columns int) bitMatrix {
	m := make(bitMatrix, rows)
	for i := range m {
		m[i] = make([]uint8, columns)
	}
	return m
}

// product is the Boolean product of section 3.
func (m bitMatrix) product(other bitMatrix) bitMatrix {
	result := newBitMatrix(len(m), len(other[0]))
	for i, row := range m {
		for n, a := range row {
			for l, b := range other[n] {
				result[i][l] |= a & b
			}
		}
	}
	return result
}

// reduceTo is the reduction of section 4: it clears, in every other row, each
// column where row q has a 1.
func (m bitMatrix) reduceTo(q int32) {
	for p, row := range m {
		if p != int(q) {
			for u := range row {
				row[u] &^= m[q][u]
			}
		}
	}
}

// active returns s(X), the product with a column of ones.
func (m bitMatrix) active() []uint8 {
	ones := make(bitMatrix, len(m[0]))
	for u := range ones {
		ones[u] = []uint8{1}
	}
	s := make([]uint8, len(m))
	for p, row := range m.product(ones) {
		s[p] = row[0]
	}
	return s
}

func (m bitMatrix) rowSum(p int32) int {
	sum := 0
	for _, x := range m[p] {
		sum += int(x)
	}
	return sum
}

// soleRows returns for each column the row of its only 1, or -1 if it has several.
func (m bitMatrix) soleRows() []int32 {
	sole := make([]int32, len(m[0]))
	sums := make([]int, len(m[0]))
	for p, row := range m {
		for u, x := range row {
			if x == 0 {
				continue
			}
			sole[u] = int32(p)
			sums[u]++
			if sums[u] > 1 {
				sole[u] = -1
			}
		}
	}
	return sole
}
