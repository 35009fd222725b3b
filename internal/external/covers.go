package external

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"stopcover/internal/input/academic"
	"stopcover/internal/input/textfile"
	"stopcover/problem"
)

const (
	// mostComments is the output allowed for each solution, beyond the longest possible.
	mostComments = 16 << 20
	// longestStopLine has room for any stop's number, some spaces and CRLF.
	longestStopLine = 12
)

// covers follows a program's output, and keeps the best of the covers in it.
type covers struct {
	in     *problem.Instance
	reader *academic.PACEReader
	opts   problem.Options
	// servedIn has, for each student, the number of the last solution that served them.
	servedIn  []int
	solutions int
	best      []int32
	// fault is the first, after which the output is only counted.
	fault error
	// tail is a last line that has no ending, and so may have been cut.
	tail string
}

func newCovers(in *problem.Instance, opts problem.Options) *covers {
	return &covers{in: in, reader: academic.NewPACEReader(in), opts: opts, servedIn: make([]int, in.NumStudents())}
}

// read fails only if the output floods.
func (c *covers) read(output io.Reader) error {
	allowance := int64(mostComments + longestStopLine*c.in.NumStops())
	limited := &io.LimitedReader{R: output, N: allowance}
	lines := bufio.NewScanner(textfile.UnicodeReader(limited))
	lines.Buffer(nil, 2*int(allowance)) // decoding can lengthen a line
	lines.Split(lineWithEnding)
	afterReturn := false
	for c.fault == nil && lines.Scan() {
		line := lines.Text()
		switch before := c.solutions; {
		case afterReturn && line == "\n":
		case !strings.ContainsAny(line, "\r\n"):
			c.tail = line
		default:
			c.fault = c.take(line)
			if c.solutions > before {
				limited.N = allowance
			}
		}
		afterReturn = strings.HasSuffix(line, "\r")
	}
	_, _ = io.Copy(io.Discard, limited) // it ends when the pipe does
	if limited.N <= 0 {
		return cmp.Or(c.fault, fmt.Errorf("%w: the output ran past %d MiB", problem.ErrInvalid, allowance>>20))
	}
	return nil
}

func lineWithEnding(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if end := bytes.IndexAny(data, "\r\n"); end >= 0 {
		return end + 1, data[:end+1], nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

func (c *covers) take(line string) error {
	stops, whole, err := c.reader.Line(strings.ToValidUTF8(strings.Trim(line, "\ufeff\x1a"), "?"))
	if whole {
		err = c.offer(stops)
	}
	if err != nil && c.best != nil {
		return fmt.Errorf("%w (in what follows a whole cover of %d stops)", err, len(c.best))
	}
	return err
}

// offer takes time in proportion to the cover and the students, so as not to hold up the program.
func (c *covers) offer(stops []int32) error {
	c.solutions++
	for _, stop := range stops {
		for _, student := range c.in.StudentsOf(stop) {
			c.servedIn[student] = c.solutions
		}
	}
	for student, last := range c.servedIn {
		if last != c.solutions {
			return fmt.Errorf("%w: student %q has no open stop within reach",
				problem.ErrInvalid, c.in.StudentID(int32(student)))
		}
	}
	if c.best != nil && c.in.CostOf(stops) > c.in.CostOf(c.best) {
		return nil
	}
	c.best = stops
	if c.opts.Progress != nil {
		c.opts.Progress(len(stops), 0)
	}
	c.opts.Found(c.in, stops)
	return nil
}

// bestOfWholeRun wants every line to be sound.
func (c *covers) bestOfWholeRun() ([]int32, error) {
	if c.fault == nil && c.tail != "" {
		c.fault = c.take(c.tail)
	}
	if err := cmp.Or(c.fault, c.reader.Unfinished()); err != nil {
		return nil, err
	}
	if c.best == nil {
		return nil, academic.ErrNoSolution
	}
	return c.best, nil
}

// bestOfCutRun lets a last solution be unfinished.
func (c *covers) bestOfCutRun() ([]int32, error) {
	if c.fault != nil {
		return nil, c.fault
	}
	_ = c.take(c.tail) // half a number is no fault of the program's
	if c.best == nil {
		return nil, ErrTimeout
	}
	return c.best, nil
}
