package column

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/rules"
)

// attributesOf returns the columns that the input's flags name.
func attributesOf(input request.Input) []request.Attribute {
	all := slices.Concat(input.SchoolColumns(), []request.Attribute{input.Groups(), input.Counts()},
		rules.Attributes(input))
	for _, condition := range slices.Concat(Conditions("--where", input.Where),
		Conditions("--door-to-door", input.DoorToDoor)) {
		if !slices.Contains(all, condition.Attribute) {
			all = append(all, condition.Attribute)
		}
	}
	return slices.DeleteFunc(all, func(a request.Attribute) bool { return a.Column == "" })
}

// A Condition is NAME=VALUE, or the like with another Operator: !=, <, <=, > or >=.
type Condition struct {
	request.Attribute
	Operator, Value string
	// Number is the value of a condition that Holds a [Mixed] column to an order.
	Number float64
}

// Conditions parses those of a flag. One that makes no sense has no column.
func Conditions(flag string, texts []string) (conditions []Condition) {
	for _, text := range texts {
		// A name or a value may have < or > in it, so an = goes first.
		end := strings.Index(text, "=") + 1
		start := end - 1
		if end == 0 {
			start = strings.IndexAny(text, "<>")
			end = start + 1
		} else if start > 0 && strings.Contains("!<>", text[start-1:start]) {
			start--
		}
		start = max(start, 0)
		c := Condition{Operator: text[start:end], Value: strings.TrimSpace(text[end:])}
		c.Attribute = request.Attribute{Kind: "student", Flag: flag, Column: strings.TrimSpace(text[:start])}
		if strings.ContainsAny(c.Operator, "<>") {
			var err error
			c.Holds = request.Mixed
			c.Number, err = strconv.ParseFloat(sheet.WithPoint(c.Value, ""), 64)
			if err != nil {
				c.Column = ""
			}
		}
		conditions = append(conditions, c)
	}
	return conditions
}

// CheckConditions refuses those of the input that cannot be read.
func CheckConditions(input request.Input) error {
	texts := slices.Concat(input.Where, input.DoorToDoor)
	for i, condition := range Conditions("", texts) {
		if condition.Column == "" {
			return &request.SettingError{Message: fmt.Sprintf("--where and --door-to-door take NAME=VALUE or "+
				"NAME!=VALUE, "+
				"or a number after <, <=, > or >=, as in 'Grade>=6' or 'Miles<1.5'; not %q", texts[i])}
		}
	}
	return nil
}
