package experiment

import (
	"context"
	"errors"
	"fmt"

	"striate/sim"
)

// This file has the changes that are drawn or dragged on a view. Each restarts the run, and only the start
// shows whether it can be used. So they are tried one at a time, and one that fails is taken back.

// An edit gives a text parameter a new value, which may depend on the old one.
type edit struct {
	param  string
	change func(old string) (string, error)
}

// pendingEdits are those that the run does not yet show.
type pendingEdits struct {
	waiting []edit
	// trying is the history as it was before the edit with which the run is starting, if there is one.
	trying *undoHistory
	// own is set while the experiment loads a run on their account.
	own bool
	// loaded is the last such run, until it has started.
	loaded *sim.Scenario
}

// follow hears of every load. Any but their own, such as an undo or another scenario, ends them.
func (p *pendingEdits) follow(loaded *sim.Scenario) {
	if p.loaded = loaded; !p.own {
		*p = pendingEdits{}
	}
}

// Editing tells whether a mask or a span has been changed, and the run does not yet show that.
func (e *Experiment) Editing() bool { return e.edits.loaded != nil || len(e.edits.waiting) > 0 }

// EditMask adds a step to a drawn mask, as one step of undoing.
func (e *Experiment) EditMask(mask sim.DrawnMask, step sim.MaskEdit) {
	e.queueEdit(mask.Param, func(old string) (string, error) {
		steps, err := sim.ParseMaskEdits(old)
		if err != nil {
			return "", fmt.Errorf("%s, %w", mask.Param, err)
		}
		return steps.With(step).String(), nil
	})
}

// ClearMask takes away all steps of a drawn mask, as one step of undoing.
func (e *Experiment) ClearMask(mask sim.DrawnMask) {
	e.queueEdit(mask.Param, func(string) (string, error) { return "", nil })
}

// SetSpan sets one of the parameters that [sim.View.Spans] names, as one step of undoing.
func (e *Experiment) SetSpan(param string, span sim.Span) {
	e.queueEdit(param, func(string) (string, error) { return fmt.Sprintf("%d:%d", span.First, span.Last), nil })
}

func (e *Experiment) queueEdit(param string, change func(old string) (string, error)) {
	if e.playback.status == Stopped {
		e.config.Listener.Failed(fmt.Errorf("%w. Undo or mend that first", e.playback.cause))
		return
	}
	e.edits.waiting = append(e.edits.waiting, edit{param, change})
	e.Update()
}

// startNextEdit is called when the run shows every change so far.
func (e *Experiment) startNextEdit() {
	p := &e.edits
	p.trying, p.loaded = nil, nil
	for len(p.waiting) > 0 && p.trying == nil {
		next := p.waiting[0]
		p.waiting = p.waiting[1:]
		old := e.Values()[next.param].String()
		switch text, err := next.change(old); {
		case err != nil:
			e.config.Listener.Failed(err)
		case text != old:
			p.trying, p.own = new(e.history), true
			e.RestartWith(sim.Values{next.param: sim.Text(text)})
			p.own = false
		}
	}
}

// takeBackEdit goes back to before an edit with which the run could not start, and leaves no trace of it in the history.
func (e *Experiment) takeBackEdit(cause error) {
	p, before := &e.edits, e.edits.trying
	p.trying, p.own = nil, true
	e.Undo()
	p.own = false
	e.history.undo, e.history.redo = before.undo, before.redo
	if e.notify(UndoChanged); !errors.Is(cause, context.Canceled) {
		e.config.Listener.Failed(fmt.Errorf("the change cannot be used, and was taken back.\n\n%w", cause))
	}
}

// StepView shows another of the maps of a [sim.View.Stepped] view, some places on, and goes round at the ends.
func (e *Experiment) StepView(v sim.View, maps, places int) error {
	p, err := e.scenario.Model.Param(v.Stepped)
	if err != nil || maps == 0 {
		return err
	}
	shown := min(e.Values().Int(p.Name), maps) - 1
	e.BeginChange()
	return e.SetParam(p, sim.Number(float64(((shown+places)%maps+maps)%maps+1)))
}
