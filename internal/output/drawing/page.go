package drawing

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"io"

	"stopcover/internal/base/escape"
	"stopcover/problem"
)

//go:embed zoom.js
var zoomScript string

// pageStart gives the controls a bar of their own, so that they cover nothing in any window.
const pageStart = `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>%s</title>
<style>
body{margin:0;font:14px sans-serif;overflow:hidden;height:100vh;display:flex;flex-direction:column}
nav{display:flex;flex-wrap:wrap;gap:6px;align-items:center;padding:6px 8px;border-bottom:1px solid #ccc}
svg{flex:1;min-height:0;width:100%%;height:auto;cursor:grab;touch-action:none}
button,select{min-width:2.2em;max-width:100%%;height:2.2em}
#hint{position:fixed;background:#ffd;padding:2px 6px;pointer-events:none}
</style></head><body>
<nav>%s<button id="in" aria-label="Zoom in">+</button>
<button id="out" aria-label="Zoom out">&minus;</button> <button id="reset">Reset</button>
<span>Scroll to zoom, drag to move, point for ids</span></nav>
`

const pageEnd = `<div id="hint" hidden></div><script id="hints" type="application/json">%s</script>
<script>
%s</script>
</body></html>
`

func (s *scene) writePage(w io.Writer, title string) error {
	fmt.Fprintf(w, pageStart, xmlText(title), s.groupChooser())
	hints, err := json.Marshal(s.mergeMarks()) // it escapes what could end a script
	if err != nil {
		return err
	}
	s.writeSVG(w, "")
	_, err = fmt.Fprintf(w, pageEnd, hints, zoomScript)
	return err
}

// groupChooser gives each option the box around its group's marks, which the page zooms to.
func (s *scene) groupChooser() string {
	if s.groups == nil {
		return ""
	}
	boxes := map[int]segment{}
	for _, l := range s.layers {
		for _, m := range l.marks {
			box, isStarted := boxes[m.group]
			if !isStarted {
				box = segment{from: m.at, to: m.at}
			}
			box.from = problem.Point{X: min(box.from.X, m.at.X), Y: min(box.from.Y, m.at.Y)}
			box.to = problem.Point{X: max(box.to.X, m.at.X), Y: max(box.to.Y, m.at.Y)}
			boxes[m.group] = box
		}
	}
	options := `<option value="0">All groups</option>`
	for i, name := range s.groups {
		box := boxes[i+1]
		options += fmt.Sprintf(`<option value="%d" data-box="%.1f %.1f %.1f %.1f">%s</option>`,
			i+1, box.from.X, box.from.Y, box.to.X, box.to.Y, xmlText(name))
	}
	return `<select id="group" aria-label="Group">` + options + "</select> "
}

// A hint is the text that a page shows when the pointer is near a place.
type hint struct {
	X     float32 `json:"x"`
	Y     float32 `json:"y"`
	Text  string  `json:"text"`
	Group int     `json:"group,omitempty"`
}

// mergeMarks turns crowded layers into strokes, since a page with an element
// for each of their marks is slow to move.
func (s *scene) mergeMarks() []hint {
	const crowd = 1000
	hints := []hint{}
	for _, l := range []*layer{&s.layers[unusedLayer], &s.layers[studentLayer], &s.layers[asideLayer]} {
		if len(l.marks) < crowd {
			continue
		}
		dots := stroke{colour: l.colour, width: l.size, cap: l.cap()}
		for _, m := range l.marks {
			dots.segments = append(dots.segments, segment{m.at, problem.Point{X: m.at.X + 0.02, Y: m.at.Y}, m.group})
			hints = append(hints, hint{float32(m.at.X), float32(m.at.Y), escape.Terminal(m.text), m.group})
		}
		s.strokes = append(s.strokes, dots)
		l.marks = nil
	}
	return hints
}
