package cli

import (
	"bytes"
	"context"
	"image"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"striate/app/internal/library"
	"striate/sim"
	"striate/sim/arrayfile"
)

func content(t *testing.T, path string) []byte {
	t.Helper()
	all, err := io.ReadAll(read(t, path))
	must(t, err)
	return all
}

const (
	small = "deprivation-late --set size=24 "
	dab   = `--event at=3,paint={brush="lesion",path=[0.5,0.5]} `
)

func TestAResumedRunWritesWhatAnUnbrokenOneDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run "+small+dab+"--until 60 --data whole.npz --save whole.striate")
	succeed(t, "run "+small+dab+"--until 13.33 --save run.striate")
	succeed(t, "run run.striate --until 41 --save run.striate")
	succeed(t, "run run.striate --until 60 --data resumed.npz --save run.striate")
	if !bytes.Equal(content(t, "whole.npz"), content(t, "resumed.npz")) || !bytes.Equal(content(t, "whole.striate"), content(t, "run.striate")) {
		t.Error("the arrays or the snapshots differ")
	}
	if p := runJSON(t, "run.striate --until 61 --set bias=-2"); string(p.Params["bias"]) != "-2" || p.Steps != 2440 {
		t.Errorf("with a change it gives %+v", p)
	}
	whole := content(t, "run.striate")
	writeFile(t, "cut.striate", whole[:len(whole)/2])
	writeArrays(t, "newer.striate", arrayfile.Scalar("striate_snapshot", int64(2)))
	for args, cause := range map[string]string{
		"run.striate --until 5": "saved at t = 60", "run.striate --set size=30": "size cannot change", "run.striate --seed 5": "seed cannot change",
		"cut.striate": "cut short", "newer.striate": "newer Striate",
		small + `--event at=1,paint={brush="stimulate",lasts=1,path=[0,0]}`: "takes no brush stimulate",
		small + `--event 1:bias=2`:                               "write an event as 'at = TIME",
		small + `--event at=1,paint={brush="lesion",path=[2,0]}`: "from 0 to 1",
	} {
		if r := execute(t.Context(), "run "+args); r.status != exitUsage || !strings.Contains(r.stderr, cause) {
			t.Errorf("%s gives %+v", args, r)
		}
	}
}

func TestALongRunIsSavedAsItGoesAndWhenItIsInterrupted(t *testing.T) {
	t.Chdir(t.TempDir())
	ctx, interrupt := context.WithTimeout(t.Context(), time.Minute)
	go func() {
		defer interrupt()
		for _, err := os.Stat("long.striate"); err != nil && ctx.Err() == nil; _, err = os.Stat("long.striate") {
			time.Sleep(10 * time.Millisecond)
		}
	}()
	r := execute(ctx, "run "+small+"--until 1e9 --save long.striate --png never.png")
	s, err := library.Find("long.striate")
	must(t, err)
	if said := "saved at t = " + sim.Number(s.From.Time()).String(); r.status != exitInterrupted || !strings.Contains(r.stderr, said) || len(files(t)) != 1 || s.Until != 1e9 {
		t.Errorf("%+v leaves %v", r, files(t))
	}
}

func TestPicturesAndCommandLinesBringTheRunBack(t *testing.T) {
	t.Chdir(t.TempDir())
	want := runJSON(t, small+dab+"--seed 4 --until 45 --zoom 0.4,0.4,2 --view track,ocular_dominance --png a.png --gif a.gif --width 700")
	s, err := library.Find("a.png")
	must(t, err)
	var printed bytes.Buffer
	p := Program{Stdout: &printed, Stderr: &printed}
	if words := library.Command(s.Scenario, "deprivation-late"); p.Execute(t.Context(), append(words, "--png", "c.png", "--width", "700")) != exitOK || slices.Contains(words, "bias=0") {
		t.Fatalf("%q gives %s", words, &printed)
	}
	for _, file := range []string{"a.png --png b.png --width 700", "a.gif", "c.png"} {
		if got := runJSON(t, file); !maps.EqualFunc(got.Measures, want.Measures, slices.Equal) || got.Time != 45 {
			t.Errorf("%s gives %s", file, got.Measures)
		}
	}
	size, _, err := image.DecodeConfig(read(t, "b.png"))
	if must(t, err); !bytes.Equal(content(t, "a.png"), content(t, "b.png")) || size.Width != 700 {
		t.Errorf("the picture does not come back, or is %d pixels wide", size.Width)
	}
}

// The samples are never rewritten: users' pictures must go on opening.
func TestStoredPicturesOpenWhole(t *testing.T) {
	want := succeed(t, "show --toml ../../../sim/testdata/format-1.toml")
	want, _, _ = strings.Cut(want, "\n[[expect]]") // a run with recorded events has none
	for _, name := range []string{"format-1.png", "format-1.gif"} {
		if got := succeed(t, "show --toml "+filepath.Join("testdata", name)); got != want {
			t.Errorf("%s holds %s", name, got)
		}
	}
}
