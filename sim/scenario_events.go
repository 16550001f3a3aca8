package sim

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"striate/sim/internal/tomltree"
)

// usualRadius is that of a stroke that gives none.
const usualRadius = 0.05

// AddEvent reads an event that is written as the inside of an inline TOML table, as [Event.Text] gives it.
func (s *Scenario) AddEvent(text string) error {
	if text = strings.TrimSpace(text); !strings.HasPrefix(text, "{") {
		text = "{ " + text + " }"
	}
	root, err := tomltree.Parse([]byte("event = " + text))
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "line 1: ") + "; write an event as 'at = TIME, set = { NAME = VALUE }'")
	}
	r := reader{models: []*Model{s.Model}, scenario: s}
	if s.Events = append(s.Events, r.event(root.Field("event"))); r.err != nil {
		return errors.New(strings.TrimPrefix(r.err.Error(), "line 1: "))
	}
	return nil
}

func (r *reader) event(n *tomltree.Node) Event {
	if !r.checkKeys(n, "scenario's event", eventKeys) || !r.require(n, "an event", "at") || n.Field("paint") == nil && !r.require(n, "an event", "set") {
		return Event{}
	}
	e := Event{At: r.time(n.Field("at"), 0), Set: r.values(n.Field("set"), Param.checkLive), Paint: r.stroke(n.Field("paint"))}
	recorded, err := FindName("value of recorded", r.text(n.Field("recorded"), "false"), []string{"true", "false"})
	if r.report(n.Field("recorded"), err); recorded == "true" {
		e.Recorded = true
		return e
	}
	for _, earlier := range r.scenario.Events {
		if earlier.At != e.At {
			continue
		}
		for _, name := range slices.Sorted(maps.Keys(e.Set)) {
			if other, ok := earlier.Set[name]; ok && other != e.Set[name] {
				r.report(n, fmt.Errorf("two events set %s at t = %v, to %s and to %s; keep one", name, e.At, other, e.Set[name]))
			}
		}
	}
	return e
}

func (r *reader) stroke(n *tomltree.Node) *Stroke {
	if n == nil || !r.checkKeys(n, "stroke", strokeKeys) || !r.require(n, "a stroke", "brush", "path") {
		return nil
	}
	b, err := findBrush(r.text(n.Field("brush"), ""))
	if r.report(n.Field("brush"), err); b.Timed {
		r.require(n, "a stroke of "+b.Name, "lasts")
	}
	s := &Stroke{
		Brush: b.Name, Path: r.points(n.Field("path")), Radius: r.number(n.Field("radius"), usualRadius),
		Angle: r.number(n.Field("angle"), 0), Lasts: r.time(n.Field("lasts"), 0),
	}
	r.report(n, s.check())
	return s
}

// points reads a list of [x, y], or one alone.
func (r *reader) points(n *tomltree.Node) (points []Point) {
	pairs := n.List()
	if len(pairs) > 0 && pairs[0].Kind == tomltree.Scalar {
		pairs = []*tomltree.Node{n}
	}
	for _, pair := range pairs {
		if xy := pair.List(); len(xy) == 2 {
			points = append(points, Point{r.number(xy[0], 0), r.number(xy[1], 0)})
		} else {
			r.report(pair, fmt.Errorf("%s takes points of two numbers, as in [[0.2, 0.5], [0.8, 0.5]]", n.Key))
		}
	}
	return points
}

func (r *reader) sight(track, zoom *tomltree.Node) {
	s := r.scenario
	if track != nil {
		if s.Track = (Track{{X: -1}}); len(r.points(track)) == 2 {
			s.Track = Track(r.points(track))
		}
		r.report(track, s.Track.check())
	}
	if zoom != nil {
		if s.Zoom = (Zoom{}); len(zoom.List()) == 3 {
			s.Zoom = Zoom{Point{r.number(zoom.List()[0], 0), r.number(zoom.List()[1], 0)}, r.number(zoom.List()[2], 0)}
		}
		r.report(zoom, s.Zoom.check())
	}
}

// Text writes the event on one line.
func (e Event) Text() string { return strings.Join(e.pairs(), ", ") }

func (e Event) pairs() []string {
	pairs := []string{"at = " + formatNumber(e.At)}
	if len(e.Set) > 0 || e.Paint == nil {
		var changes []string
		for _, name := range slices.Sorted(maps.Keys(e.Set)) {
			changes = append(changes, name+" = "+e.Set[name].literal())
		}
		pairs = append(pairs, "set = { "+strings.Join(changes, ", ")+" }")
	}
	if s := e.Paint; s != nil {
		text := fmt.Sprintf("paint = { brush = %s, radius = %s", quote(s.Brush), formatNumber(s.Radius))
		b, _ := findBrush(s.Brush)
		if b.Angled || s.Angle != 0 {
			text += ", angle = " + formatNumber(s.Angle)
		}
		if b.Timed || s.Lasts != 0 {
			text += ", lasts = " + formatNumber(s.Lasts)
		}
		pairs = append(pairs, text+", path = "+pointsText(s.Path)+" }")
	}
	if e.Recorded {
		pairs = append(pairs, "recorded = true")
	}
	return pairs
}

func pointsText(points []Point) string {
	texts := make([]string, len(points))
	for i, p := range points {
		texts[i] = "[" + formatNumber(p.X) + ", " + formatNumber(p.Y) + "]"
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
