package main

import (
	"strings"

	"stopcover/internal/output/texttable"
)

const (
	gapContext   = "A gap is the excess over the optimum, in percent. "
	stepsContext = "The local search had 20,000 steps; on OR-Library and Steiner a million, or 100,000 with costs; " +
		"on three of the four instances of all Boston a million. "
	paperContext = "The method named paper is that of Worwa (2017). "
)

// contexts say, for each table by name, what the page says around it.
var contexts = map[string]string{
	"paper-gaps": gapContext,
	"towns":      gapContext,
	"reductions": gapContext + "The three reductions are forced stops, dominated students and dominated stops. ",
	"heuristics": gapContext + paperContext + stepsContext,
	"costs":      gapContext + paperContext + stepsContext,
	"worst-cases": paperContext +
		"Each search had 200,000 tries, with up to 40 students, ties to the first stop, and one seed for grasp. ",
	"mistakes": "The first mistake is the choice after which no optimum remains. " +
		"Only the free choices count, which follow the forced stops. ",
	"prediction": gapContext +
		"A setting is a generated family with its size and reach. " +
		"The largest stop was picked after seeing the results. ",
	"walks": "Swaps trade one open stop for another while that shortens the total walk. ",
	"straight-lines": "Homes are simulated. With the factor, each straight line is multiplied by 1.3 before it is " +
		"held to the limit. " +
		"Swaps of stops then shortened each plan's straight lines. ",
}

// standingAlone fits a table for another document, in which "the paper" would mean that document.
func standingAlone(t texttable.Table) texttable.Table {
	named := strings.NewReplacer("the paper's", "Worwa's", "The paper's", "Worwa's", ": the paper", ": Worwa").Replace
	t.Title = strings.Replace(named(t.Title), "Worwa's", "Worwa's (2017)", 1)
	t.Note = contexts[t.Name] + named(t.Note)
	rows := t.Rows
	t.Rows = nil
	for _, row := range rows {
		t.Add(append([]string{named(row[0])}, row[1:]...)...)
	}
	return t
}
