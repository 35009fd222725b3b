package cliques

// explainHolding adds to the cores each item without a parent that is needed to show that i holds.
func (p *packing) explainHolding(i int16) {
	if p.states[i].holdingExplained {
		return
	}
	p.states[i].holdingExplained = true
	if group := p.items[i].parent; group == none {
		p.cores = append(p.cores, i)
	} else {
		p.explainHolding(group)
		p.explainFailure(p.states[group].failures[0])
	}
}

func (p *packing) explainFailure(i int16) {
	if p.states[i].failureExplained {
		return
	}
	p.states[i].failureExplained = true
	if p.items[i].size > 0 {
		p.explainOpenStops(i)
		return
	}
	for _, member := range p.states[i].failures {
		p.explainFailure(member)
	}
}

func (p *packing) explainOpenStops(clique int16) {
	for stop := range p.items[clique].stops.without(p.free).all() {
		if by := p.openedBy[stop]; !p.states[by].closingExplained {
			p.states[by].closingExplained = true
			p.explainHolding(by)
			p.explainOpenStops(by)
		}
	}
}
