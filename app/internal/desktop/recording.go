package desktop

import (
	"errors"
	"path/filepath"
	"time"

	"striate/app/internal/safefile"
	"striate/render"
	"striate/sim"
)

const (
	// gifInterval is the least time between the frames of a recording.
	gifInterval = 60 * time.Millisecond
	// longestStill is the longest that a recording dwells on a pause.
	longestStill = time.Second
)

// A recording streams the run to a GIF, at the speed at which it is watched. It
// keeps the views that it began with, and goes on through restarts.
type recording struct {
	feed   *feed
	path   string
	side   int
	figure *render.Figure
	news   chan struct{}
	stop   chan struct{}
}

func (l *lab) toggleRecording() {
	if l.recording != nil {
		l.stopRecording()
		return
	}
	l.askPath("Record GIF", l.opened.Name+".gif", func(path string) {
		r := &recording{
			feed: l.feed, path: path, side: l.side, figure: render.NewFigure(l.scenario.Clone(), l.stage.visibleViews(), l.style),
			news: make(chan struct{}, 1), stop: make(chan struct{}),
		}
		r.figure.Folder = filepath.Dir(path)
		l.recording = r
		l.feed.watch(r.news)
		l.toolbar.update()
		l.status.tell("Recording to " + path + ". Stop, another scenario or closing the window saves it.")
		l.save(path, func() error {
			defer l.feed.onUI(func() {
				if l.recording == r {
					l.stopRecording()
				}
			})
			return r.write()
		}, nil)
	})
}

func (l *lab) stopRecording() {
	if l.recording != nil {
		close(l.recording.stop)
		l.recording = nil
		l.feed.watch(nil)
		l.toolbar.update()
	}
}

// write records until it is stopped. Each frame is held until the next arrives,
// which tells how long it was on screen.
func (r *recording) write() error {
	var batch safefile.Batch
	defer batch.Discard()
	file, err := batch.Create(r.path)
	if err != nil {
		return err
	}
	gif := render.NewGIF(file, r.figure)
	var held *sim.Frame
	var history sim.History
	var since time.Time
	for stopped := false; !stopped; {
		if sides, now := r.feed.latest().Sides, time.Now(); sides != nil {
			if side := sides[min(r.side, len(sides)-1)]; side.Frame != held {
				if r.figure.Extra = r.feed.extra(side.Frame); held != nil {
					err = gif.Add(held, history, min(now.Sub(since), longestStill))
				}
				held, history, since = side.Frame, r.feed.historyOf(side), now
			}
		}
		if err != nil {
			return safefile.Explain(r.path, err)
		}
		time.Sleep(gifInterval - time.Since(since))
		select {
		case <-r.news:
		case <-r.stop:
			stopped = true
		}
	}
	if held == nil {
		return errors.New("the recording was stopped before the model had started, so there is no GIF")
	}
	if err := errors.Join(gif.Add(held, history, min(time.Since(since), longestStill)), gif.Close()); err != nil {
		return safefile.Explain(r.path, err)
	}
	return batch.Commit()
}
