// Package flagvalue has a kind of flag that the table of rules and the commands share.
package flagvalue

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// Positive is a count whose zero value means that the flag is absent.
func Positive(value *int) pflag.Value { return (*positive)(value) }

type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "int" }

func (p *positive) Set(text string) error {
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || value < 1 {
		return errors.New("it must be a whole number, at least 1")
	}
	*p = positive(value)
	return nil
}
