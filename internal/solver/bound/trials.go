package bound

// MostCandidates is how many branches one call of [StrongBranching.Run] can try.
const MostCandidates = 16

// lanes has a number for each side of each trial.
type lanes [2 * MostCandidates]float32

// StrongBranching estimates what branches would add to a bound. All their sides share
// one matrix, so they are swept together, each in a lane of the same vectors.
// The estimates only guide the search; they prove nothing.
type StrongBranching struct {
	trialSweep
	primal []lanes
	// number is a stop's place in unclamped, or -1 if it is too dear to matter.
	number []int32
}

type trialSweep struct {
	rows      []trialRow
	terms     []trialTerm
	unclamped []lanes
}

type trialRow struct {
	weight, demand lanes
	rate           float32
	// Its terms run from the end of the row before to end.
	end int32
}

type trialTerm struct {
	stop  int32
	times float32
}

// A branch seldom revives a stop with more reduced cost, or a row with more slack.
const (
	dearest  = 0.2
	slackest = 0.3
	// A stop with less reduced cost than nearly is likely to take part in a step.
	nearly = 0.05
	// The row of a branch has one stop, so it can take nearly a full step. No weights can make up for pricedOut.
	branchRate, pricedOut = 0.75, -1e6
	workPerTerm           = 3 // nanoseconds, for all lanes
)

// Run returns two bounds for each stop: if it opens, and if it closes. proceed
// is told of the work, and may end it early.
func (t *StrongBranching) Run(
	r *Relaxation,
	stops []int32,
	sweeps int,
	proceed func(work int) bool,
) (bounds [MostCandidates][2]float64) {
	t.load(r)
	for k, stop := range stops {
		// One lane gets a student with only this stop. In the other the stop is priced out.
		row := trialRow{rate: branchRate}
		if at := t.number[stop]; at >= 0 {
			t.terms = append(t.terms, trialTerm{at, 1})
			t.unclamped[at][2*k+1], t.primal[at][2*k+1] = pricedOut, 0
		}
		row.demand[2*k] = 1
		t.finish(row)
	}
	var totals lanes
	for ; sweeps > 0 && proceed(workPerTerm*len(t.terms)); sweeps-- {
		stepTrialRows(&t.trialSweep, &totals)
		stepTrialStops(t.unclamped, t.primal, &totals)
		for lane, total := range totals {
			bounds[lane/2][lane%2] = max(bounds[lane/2][lane%2], float64(total/penalty)*r.Unit)
		}
	}
	return bounds
}

func (t *StrongBranching) load(r *Relaxation) {
	t.rows = t.rows[:0]
	t.terms = t.terms[:0]
	t.unclamped = t.unclamped[:0]
	t.primal = t.primal[:0]
	t.number = t.number[:0]
	for stop, unclamped := range r.unclamped {
		if unclamped < -penalty*dearest {
			t.number = append(t.number, -1)
			continue
		}
		t.number = append(t.number, int32(len(t.unclamped)))
		t.unclamped, t.primal = append(t.unclamped, everywhere(unclamped)), append(t.primal, everywhere(r.Primal[stop]))
	}
	for _, i := range r.order {
		if r.weights[i] == 0 && r.slack[i] > slackest {
			continue
		}
		stiffness := r.list[i].stiffness
		for stop, times := range terms(r.blocksOf(i)) {
			if at := t.number[stop]; at >= 0 {
				t.terms = append(t.terms, trialTerm{at, float32(times)})
				if r.unclamped[stop] > -penalty*nearly {
					stiffness += float32(times * times)
				}
			}
		}
		t.finish(trialRow{weight: everywhere(r.weights[i]), demand: everywhere(r.list[i].demand), rate: 1 / stiffness})
	}
}

// finish ends a row, unless it has no terms.
func (t *StrongBranching) finish(row trialRow) {
	row.end = int32(len(t.terms))
	if row.end > 0 && (len(t.rows) == 0 || row.end > t.rows[len(t.rows)-1].end) {
		t.rows = append(t.rows, row)
	}
}

func everywhere(x float32) (all lanes) {
	for lane := range all {
		all[lane] = x
	}
	return all
}

// stepTrialRowsPortable is [stepRowsPortable] in every lane, with fixed step lengths.
func stepTrialRowsPortable(t *trialSweep, totals *lanes) {
	*totals = lanes{}
	first := int32(0)
	for i := range t.rows {
		row := &t.rows[i]
		var served, loss lanes
		for _, term := range t.terms[first:row.end] {
			for lane, unclamped := range &t.unclamped[term.stop] {
				served[lane] += term.times * max(unclamped, 0)
			}
		}
		for lane := range loss {
			loss[lane] = min((served[lane]-row.demand[lane])*row.rate, row.weight[lane])
			row.weight[lane] -= loss[lane]
			totals[lane] += row.weight[lane] * row.demand[lane]
		}
		for _, term := range t.terms[first:row.end] {
			unclamped := &t.unclamped[term.stop]
			for lane := range unclamped {
				unclamped[lane] -= term.times * loss[lane]
			}
		}
		first = row.end
	}
}

func stepTrialStopsPortable(unclamped, primal []lanes, totals *lanes) {
	for stop := range unclamped {
		for lane, p := range &unclamped[stop] {
			excess := p - primal[stop][lane]
			primal[stop][lane] = max(p, 0)
			unclamped[stop][lane] = max(p, 0) + excess
			totals[lane] -= max(excess, 0)
		}
	}
}
