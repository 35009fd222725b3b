package proof

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"stopcover/problem"
)

// The versions of the format. [CheckCost] reads CostVersion, and [Check] the others.
const (
	Version         = 1
	CostVersion     = 2
	LearningVersion = 3
	CountingVersion = 4
)

// An Error says where and why a proof was refused. It wraps [problem.ErrInvalid].
type Error struct {
	Line   int64
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

func (e *Error) Unwrap() error { return problem.ErrInvalid }

// A proof is untrusted, so what it may ask of the checker is limited.
type limits struct {
	depth, lineBytes int
	bytes            int64
	// memory and work, which is for one line, come on top of allowances that grow with the instance.
	memory, work int64
}

var statedLimits = limits{depth: 100_000, lineBytes: 64 << 20, bytes: 1 << 40, memory: 512 << 20, work: 1 << 26}

// A proof earns its memory by its length, so that a few bytes cannot ask for all of it.
const (
	firstMemory   = 16 << 20
	memoryPerByte = 256
)

// Check reads a proof as a stream, and returns the number of stops that it
// shows every plan for the instance to need.
func Check(ctx context.Context, in *problem.Instance, text io.Reader) (bound int, err error) {
	claim, err := check(ctx, in, text, Version, statedLimits)
	if err != nil {
		return 0, err
	}
	return int(claim.Num().Int64()), nil
}

// CheckCost is [Check] for a proof of what every plan costs at least. It reads each cost as [Decimal] does.
func CheckCost(ctx context.Context, in *problem.Instance, text io.Reader) (bound *big.Rat, err error) {
	return check(ctx, in, text, CostVersion, statedLimits)
}

// These two end a check by a panic, which goes no further than [check].
type (
	refusal      string
	interruption struct{ error }
)

func refuse(reason string) { panic(refusal(reason)) }

func check(
	ctx context.Context,
	in *problem.Instance,
	text io.Reader,
	version int64,
	limits limits,
) (bound *big.Rat, err error) {
	c := newChecker(in, limits)
	c.lines = newLines(ctx, text, limits)
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case refusal:
			bound = nil
			err = &Error{c.lines.number, string(cause)}
		case interruption:
			bound, err = nil, cause.error
		default:
			panic(cause)
		}
	}()
	c.readVersion(version, in)
	if size := c.header("instance", 2); int(size[0]) != len(c.stops) || int(size[1]) != len(c.rows) {
		refuse(fmt.Sprintf("the proof is for %d stops and %d students, but the instance has %d and %d, "+
			"counting each required stop as a student too",
			size[0], size[1], len(c.stops), len(c.rows)))
	}
	unit := big.NewRat(1, 1)
	if version == CostVersion {
		unit = c.readUnit(in.Terms().Costs)
	}
	claim := c.header("claim", 1)[0]
	c.block(func() { c.need = claim })
	if _, more := c.lines.next(); more {
		refuse("the proof is complete, but the text goes on")
	}
	return unit.Mul(unit, big.NewRat(claim, 1)), nil
}

func (c *checker) readVersion(wanted int64, in *problem.Instance) {
	c.version = c.header("stopcover-proof", 1)[0]
	switch {
	case c.version < Version || c.version > CountingVersion:
		refuse(fmt.Sprintf("the proof has version %d; this release reads versions %d to %d",
			c.version, Version, CountingVersion))
	case c.version == CostVersion && (wanted != CostVersion || in.Terms().Costs == nil):
		refuse("the proof is about cost, and not the number of stops; give the instance its costs")
	case c.version != CostVersion && wanted == CostVersion:
		refuse("the proof is about the number of stops, and not their cost")
	case c.version == CostVersion:
		c.lines.greatest = mostTotal
	}
}

func (c *checker) header(word string, numbers int) []int64 {
	l, _ := c.lines.next()
	if string(l.word) != word {
		refuse(fmt.Sprintf("a proof must have %q here", word))
	}
	return l.exactly(numbers)
}

// block checks that every cover of the problem that enter sets up costs at least
// c.need. It leaves the problem as it found it.
func (c *checker) block(enter func()) {
	before := c.save()
	c.depth++
	if c.depth > c.limits.depth {
		refuse(fmt.Sprintf("blocks are nested more than %d deep", c.limits.depth))
	}
	enter()
	for ended := false; !ended; {
		l, more := c.lines.next()
		if !more {
			refuse("the proof ends before it is complete")
		}
		c.work = 0
		ended = c.step(l)
	}
	c.restore(before)
}

// step reports whether the line ends its block.
func (c *checker) step(l line) bool {
	switch string(l.word) {
	case "open":
		c.openForced(l.exactly(2))
	case "drop":
		c.dropDominated(l.exactly(2))
	case "unused":
		c.closeUnused(l.exactly(1))
	case "close":
		if c.version != CostVersion {
			l.exactly(2)
		}
		c.closeDominated(l.list())
	case "free":
		c.openFree(l.exactly(1))
	case "swap":
		c.pairDominance(l.exactly(2))
	case "fold":
		c.fold(l.exactly(4))
	case "cut":
		c.cut(l.lists())
	case "fix":
		c.fix(l.lists())
	case "part":
		c.splitOff(l.list())
	case "branch":
		c.branch(l.exactly(1))
	case "weights":
		c.setWeights(l.list())
	case "light":
		c.closeLight(l)
	case "probe":
		c.probe(l.list())
	case "bound":
		c.bound(l.list())
		return true
	case "learning":
		c.learning(l)
		return true
	case "stranded":
		c.stranded(l.exactly(1))
		return true
	default:
		refuse(fmt.Sprintf("%.20q is no step", l.word))
	}
	return false
}
