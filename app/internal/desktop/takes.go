package desktop

import (
	"maps"

	"striate/app/internal/library"
	"striate/app/internal/player"
	"striate/sim"
)

// mostTakes bounds the steps of undoing.
const mostTakes = 100

// A take is all that is needed to come back to one moment of the window. It holds no state,
// since that follows from the scenarios and their events.
type take struct {
	opened   library.Entry
	scenario *sim.Scenario
	changed  bool
	// runs tells whether the player still has the runs that replays, one for each side, lead to.
	runs    [2]int
	replays []*sim.Scenario
}

type takes struct {
	undo, redo []take
	// aim is the take that the player is on its way to.
	aim *take
	// adopting is set until the standing values have been taken from the run that is coming.
	adopting bool
}

func runsOf(state player.State) (ids [2]int) {
	for i, side := range state.Sides {
		ids[i] = side.ID
	}
	return ids
}

func (l *lab) take() (take, bool) {
	if l.takes.aim != nil {
		return *l.takes.aim, true
	}
	state, whole := l.current()
	if !whole {
		return take{}, false
	}
	l.keepViews()
	t := take{opened: l.opened, scenario: l.scenario.Clone(), changed: l.unsaved.changed, runs: runsOf(state)}
	for _, side := range state.Sides {
		t.replays = append(t.replays, side.Frame.Scenario())
	}
	return t, true
}

// mark notes the present for Undo, just before a change.
func (l *lab) mark() {
	if t, ok := l.take(); ok {
		l.takes.undo, l.takes.redo = append(l.takes.undo[max(0, len(l.takes.undo)+1-mostTakes):], t), nil
		l.tray.update()
	}
}

func (l *lab) undo() { l.retake(&l.takes.undo, &l.takes.redo, "undo") }
func (l *lab) redo() { l.retake(&l.takes.redo, &l.takes.undo, "redo") }

// retake goes to the last take of one list, and adds the present to another.
func (l *lab) retake(from, to *[]take, what string) {
	if len(*from) == 0 {
		l.status.tell("There is nothing to " + what + ".")
		return
	}
	if now, ok := l.take(); ok {
		*to = append(*to, now)
	}
	t := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1]
	l.unsaved.changed = t.changed
	var events [][]sim.Event
	var replays []*sim.Scenario
	for _, s := range t.replays {
		again := s.Clone()
		again.Until = t.scenario.Until
		events, replays = append(events, s.Events), append(replays, again)
	}
	if state, whole := l.current(); !whole || state.Changes != l.changes && l.takes.aim == nil || runsOf(state) != t.runs {
		if t.opened.Scenario != l.opened.Scenario {
			l.explore(nil, nil)
		}
		l.opened, l.scenario, l.twin, l.side = t.opened, t.scenario.Clone(), nil, len(replays)-1
		if len(replays) == 2 {
			l.twin = maps.Clone(replays[1].Params)
		}
		l.fill()
		l.load(replays...)
	}
	l.seek(t.replays[0].Until, events...)
	l.takes.aim = &t
	l.tray.update()
}

// arrive takes the standing values from a run that has been loaded or wound to another time.
func (t *takes) arrive(l *lab, state player.State) {
	if !t.adopting || state.Seeking {
		return
	}
	t.aim, t.adopting = nil, false
	for i, side := range state.Sides {
		values := l.standing(i)
		maps.Copy(values, side.Start.Params)
		for _, e := range side.Frame.Events {
			if e.Recorded && e.At <= side.Frame.Time {
				maps.Copy(values, e.Set)
			}
		}
	}
}
