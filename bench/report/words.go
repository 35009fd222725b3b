package report

import (
	"slices"
	"strings"

	"stopcover/bench/internal/study"
	"stopcover/problem"
)

// A vocabulary has the words that suit a report's instances.
type vocabulary struct {
	// isAbstract is true if all are files without places or names, as those of the literature are.
	isAbstract bool
	// isCost is true if all are judged by their cost.
	isCost bool
}

func vocabularyOf(instances []*study.Instance) vocabulary {
	return vocabulary{
		isAbstract: !slices.ContainsFunc(instances, func(in *study.Instance) bool { return !in.Features.IsAbstract }),
		isCost: !slices.ContainsFunc(instances, func(in *study.Instance) bool {
			return in.Objective != problem.LeastCost
		}),
	}
}

var (
	abstractWords = strings.NewReplacer(
		", the paper's L(X),", "",
		"a student", "an element",
		"student", "element",
		"stop", "set",
		"Stop", "Set",
	)
	costWords = strings.NewReplacer(
		"Mean number of stops", "Mean cost",
		"Number of stops", "Cost",
		"the number of stops, the paper's L(X), is above the fewest", "the cost is above the least",
		"needs fewer stops", "costs less",
		"Stops by", "Cost by",
		"Stops and", "Costs and",
		"stops", "cost",
	)
)

// say takes our own words about stops and students, and never a name of the user's.
func (v vocabulary) say(text string) string {
	if v.isAbstract {
		return abstractWords.Replace(text)
	}
	return text
}

// sayScore is say for words about what a cover is judged by.
func (v vocabulary) sayScore(text string) string {
	if v.isCost {
		return costWords.Replace(text)
	}
	return v.say(text)
}
