package scenariofile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"striate/sim/internal/core/brush"
	"striate/sim/internal/core/names"
	"striate/sim/internal/core/param"
	"striate/sim/internal/core/scenario"
	"striate/sim/internal/core/timeline"
	"striate/sim/internal/core/view"
	"striate/sim/internal/format/scenariofile/internal/tomltree"
)

// usualRadius is that of a stroke that gives none.
const usualRadius = 0.05

// AddEvent reads an event that is written as the inside of an inline TOML table, and adds it to some settings.
// The model is the one in force after their other events.
func AddEvent(s *scenario.Settings, model scenario.Model, text string) error {
	if text = strings.TrimSpace(text); !strings.HasPrefix(text, "{") {
		text = "{ " + text + " }"
	}
	root, err := tomltree.Parse([]byte("event = " + text))
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "line 1: ") + "; write an event as 'at = TIME, set = { NAME = VALUE }'")
	}
	r := reader{models: []scenario.Model{s.Model}, settings: s, model: model}
	for _, earlier := range s.Events {
		r.plan(earlier)
	}
	if s.Events = append(s.Events, r.event(root.Field("event"))); r.err != nil {
		return errors.New(strings.TrimPrefix(r.err.Error(), "line 1: "))
	}
	return nil
}

// events reads a list of them. They are read in order of time, since one may name the sliders of an earlier one's equations.
// It leaves the reader with the model that is in force at the end of the run.
func (r *reader) events(list []*tomltree.Node) {
	s := r.settings
	if r.model.Declare == nil {
		for item := range r.items(list) {
			s.Events = append(s.Events, r.event(item))
		}
		return
	}
	final := r.model
	for item := range r.items(slices.SortedStableFunc(slices.Values(list), func(a, b *tomltree.Node) int {
		return cmp.Compare(r.number(a.Field("at"), 0), r.number(b.Field("at"), 0))
	})) {
		if s.Events = append(s.Events, r.event(item)); s.Events[len(s.Events)-1].At <= s.Until {
			final = r.model
		}
	}
	r.model = final
}

func (r *reader) event(n *tomltree.Node) timeline.Event {
	if !r.checkKeys(n, "scenario's event", eventKeys) || !r.require(n, "an event", "at") || n.Field("paint") == nil && !r.require(n, "an event", "set") {
		return timeline.Event{}
	}
	e := timeline.Event{At: r.time(n.Field("at"), 0), Set: r.values(n.Field("set"), param.CheckLive), Paint: r.stroke(n.Field("paint"))}
	recorded, err := names.FindIn("value of recorded", r.text(n.Field("recorded"), "false"), []string{"true", "false"})
	if r.report(n.Field("recorded"), err); recorded == "true" {
		e.Recorded = true
		r.plan(e)
		return e
	}
	for _, name := range slices.Sorted(maps.Keys(e.Set)) {
		if other, ok := r.planned[setting{e.At, name}]; ok && other != e.Set[name] {
			r.report(n, fmt.Errorf("two events set %s at t = %v, to %s and to %s; keep one", name, e.At, other, e.Set[name]))
		}
	}
	r.plan(e)
	return e
}

// plan notes what an event sets.
func (r *reader) plan(e timeline.Event) {
	if r.planned == nil {
		r.planned = map[setting]param.Value{}
	}
	for name, value := range e.Set {
		r.planned[setting{e.At, name}] = value
	}
}

func (r *reader) stroke(n *tomltree.Node) *brush.Stroke {
	if n == nil || !r.checkKeys(n, "stroke", strokeKeys) || !r.require(n, "a stroke", "brush", "path") {
		return nil
	}
	b, err := brush.Find(r.text(n.Field("brush"), ""))
	if r.report(n.Field("brush"), err); b.Timed {
		r.require(n, "a stroke of "+b.Name, "lasts")
	}
	s := &brush.Stroke{
		Brush: b.Name, Path: r.points(n.Field("path")), Radius: r.number(n.Field("radius"), usualRadius),
		Angle: r.number(n.Field("angle"), 0), Lasts: r.time(n.Field("lasts"), 0),
	}
	r.report(n, brush.Check(s))
	return s
}

// points reads a list of [x, y], or one alone.
func (r *reader) points(n *tomltree.Node) (points []view.Point) {
	pairs := n.List()
	if len(pairs) > 0 && pairs[0].Kind == tomltree.Scalar {
		pairs = []*tomltree.Node{n}
	}
	for _, pair := range pairs {
		if xy := pair.List(); len(xy) == 2 {
			points = append(points, view.Point{X: r.number(xy[0], 0), Y: r.number(xy[1], 0)})
		} else {
			r.report(pair, fmt.Errorf("%s takes points of two numbers, as in [[0.2, 0.5], [0.8, 0.5]]", n.Key))
		}
	}
	return points
}

func (r *reader) trackAndZoom(track, zoom *tomltree.Node) {
	s := r.settings
	if track != nil {
		if s.Track = (view.Track{{X: -1}}); len(r.points(track)) == 2 {
			s.Track = view.Track(r.points(track))
		}
		r.report(track, view.CheckTrack(s.Track))
	}
	if zoom != nil {
		if s.Zoom = (view.Zoom{}); len(zoom.List()) == 3 {
			s.Zoom = view.Zoom{Middle: view.Point{X: r.number(zoom.List()[0], 0), Y: r.number(zoom.List()[1], 0)}, Factor: r.number(zoom.List()[2], 0)}
		}
		r.report(zoom, view.CheckZoom(s.Zoom))
	}
}
