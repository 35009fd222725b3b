package adversary

import (
	"context"

	"stopcover/internal/counterexample/witness"
)

// mostCells keeps a matrix within one number. No search gets near it.
const mostCells = 40

// Exhaust tries every instance, in order of stops times students, until one
// has a gap or a fault, or ctx ends. It also returns the product up to which it
// has tried all and found none.
func Exhaust(ctx context.Context, m witness.Match) (found witness.Witness, cleared int) {
	for cells := 1; cells <= mostCells; cells++ {
		for students := 1; students <= cells; students++ {
			if cells%students != 0 {
				continue
			}
			found = exhaustShape(ctx, m, cells/students, students)
			if found.Instance != nil || ctx.Err() != nil {
				return found, cells - 1
			}
		}
	}
	return found, mostCells
}

func exhaustShape(ctx context.Context, m witness.Match, stops, students int) witness.Witness {
	space := Sets{MaxCandidates: stops, MaxStudents: students}
	rows := make(matrix, stops)
	for bits := uint64(0); bits < 1<<(stops*students) && ctx.Err() == nil; bits++ {
		for stop := range rows {
			rows[stop].reaches = rows[stop].reaches[:0]
			for student := range students {
				rows[stop].reaches = append(rows[stop].reaches, bits>>(stop*students+student)&1 == 1)
			}
		}
		in := space.instance(nil, rows)
		if in == nil {
			continue
		}
		if w := m.Play(ctx, in); w.Tells() && w.Confirm(ctx).Tells() && ctx.Err() == nil {
			return w
		}
	}
	return witness.Witness{}
}
