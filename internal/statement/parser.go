package statement

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"unicode/utf8"
)

// These limits are far above any published bound. They keep the stack and the rationals small.
const (
	mostCharacters = 400
	mostDepth      = 20
)

var (
	functions = map[string]func(Value) (Value, error){"h": harmonic, "ln": logarithm}
	operators = map[string]func(a, b Value) (Value, error){"+": add, "-": subtract, "*": multiply, "/": divide}

	numberToken = regexp.MustCompile(`^(\d+(\.\d+)?|\.\d+)`)
	nameToken   = regexp.MustCompile(`^\pL[\pL\d_]*`)
)

// A parser reads by recursive descent:
//
//	sum     = product {("+" | "-") product}
//	product = operand {("*" | "/") operand}
//	operand = number | name | [function] "(" sum ")" | "-" operand
type parser struct {
	text string
	// token is the next one, and "" at the end. It starts at the byte at.
	token string
	at    int
	depth int
}

// ParseFormula also finds the faults that no instance could mend, such as a division by 0.
func ParseFormula(text string) (*Formula, error) {
	if utf8.RuneCountInString(text) > mostCharacters {
		return nil, fmt.Errorf("the formula is longer than %d characters", mostCharacters)
	}
	p := &parser{text: text}
	p.advance()
	root, err := p.sum()
	switch {
	case err != nil:
		return nil, err
	case p.token == ")":
		return nil, p.fault(p.at, errors.New("this bracket was never opened"))
	case p.token != "":
		return nil, p.expected("+, -, * or /")
	}
	return &Formula{text: text, root: root}, nil
}

func (p *parser) advance() {
	rest := strings.TrimLeft(p.text[p.at+len(p.token):], " ")
	p.at = len(p.text) - len(rest)
	_, size := utf8.DecodeRuneInString(rest)
	p.token = rest[:max(size, len(numberToken.FindString(rest)), len(nameToken.FindString(rest)))]
}

func (p *parser) fault(at int, err error) error {
	return fmt.Errorf("at character %d of %q: %w", 1+utf8.RuneCountInString(p.text[:at]), p.text, err)
}

func (p *parser) expected(what string) error {
	if p.token == "" {
		return p.fault(p.at, fmt.Errorf("it ends where %s should follow", what))
	}
	return p.fault(p.at, fmt.Errorf("expected %s, not %q", what, p.token))
}

func (p *parser) sum() (term, error) { return p.chain(p.product, "+", "-") }

func (p *parser) product() (term, error) { return p.chain(p.operand, "*", "/") }

// chain joins parts from left to right.
func (p *parser) chain(part func() (term, error), sign, inverse string) (term, error) {
	left, err := part()
	for err == nil && (p.token == sign || p.token == inverse) {
		operator, at := p.token, p.at
		p.advance()
		var right term
		right, err = part()
		if err == nil {
			left, err = p.join(at, operator, left, right)
		}
	}
	return left, err
}

func (p *parser) join(at int, operator string, left, right term) (term, error) {
	if divisor, err := right(Sizes{}); operator == "/" && err == nil && divisor.mayBeZero() {
		return nil, p.fault(at, errDivision)
	}
	return folded(func(s Sizes) (Value, error) {
		a, err := left(s)
		if err != nil {
			return a, err
		}
		b, err := right(s)
		if err != nil {
			return b, err
		}
		result, err := operators[operator](a, b)
		if err != nil {
			return result, p.fault(at, err)
		}
		return result, nil
	})
}

// folded works a term out at once if it does not depend on the instance.
func folded(t term) (term, error) {
	value, err := t(Sizes{})
	if errors.Is(err, ErrUnknownSize) {
		return t, nil
	}
	return constant(value), err
}

func (p *parser) operand() (term, error) {
	if p.depth > mostDepth {
		return nil, p.fault(p.at, fmt.Errorf("it is nested more than %d deep", mostDepth))
	}
	p.depth++
	defer func() { p.depth-- }()
	token, at := p.token, p.at
	switch {
	case token == "(":
		return p.bracket()
	case token == "-":
		p.advance()
		negated, err := p.operand()
		if err != nil {
			return nil, err
		}
		return p.join(at, "-", constant(exactly(new(big.Rat))), negated)
	case numberToken.MatchString(token):
		p.advance()
		number, _ := new(big.Rat).SetString(token) // it is a decimal
		return constant(exactly(number)), nil
	case !nameToken.MatchString(token):
		return nil, p.expected("a number, a name or a bracket")
	}
	p.advance()
	if function := functions[strings.ToLower(token)]; function != nil {
		return p.call(at, function)
	}
	if size, known := variable(strings.ToLower(token)); known {
		return size, nil
	}
	return nil, p.fault(at, fmt.Errorf(
		"unknown name %q; the names are students or elements, stops or sets, k, f, H() and ln()", token))
}

func (p *parser) bracket() (term, error) {
	opened := p.at
	if p.token != "(" {
		return nil, p.expected("a bracket")
	}
	p.advance()
	inner, err := p.sum()
	switch {
	case err != nil:
		return nil, err
	case p.token == "":
		return nil, p.fault(opened, errors.New("this bracket is never closed"))
	case p.token != ")":
		return nil, p.expected("+, -, *, / or a closing bracket")
	}
	p.advance()
	return inner, nil
}

func (p *parser) call(at int, function func(Value) (Value, error)) (term, error) {
	argument, err := p.bracket()
	if err != nil {
		return nil, err
	}
	return folded(func(s Sizes) (Value, error) {
		x, err := argument(s)
		if err != nil {
			return x, err
		}
		result, err := function(x)
		if err != nil {
			return result, p.fault(at, err)
		}
		return result, nil
	})
}
