package view

import (
	"math"
	"slices"
	"time"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/state/jobs"
	"github.com/tartan-graph/tartan/web/internal/state/work"
)

const (
	// easing is the time in which a motion covers all but 1/e of its way.
	easing = 110 * time.Millisecond
	// arrived is the distance in pixels at which a node snaps to its goal.
	arrived = 0.25
	// mostEased bounds the nodes and edges that glide. Each step of more would cost more than a frame lasts.
	mostEased = 40_000
	// A map that does not glide looks the same while its nodes have moved by less than unseenMove pixels on average.
	unseenMove = 16
)

// Show is what the stage draws: the result, or what a feature puts in its place.
type Show struct {
	Look      *scene.Look
	Name      func(k int) string // of the look's communities; nil if they have none
	Positions []float32          // nil for the work's own
}

// Director tells the stage what to draw.
type Director interface {
	Show() Show
	Focus() scene.Focus
}

// Stage is the picture and its motion.
type Stage struct {
	Camera scene.Camera
	Hover  int32 // the node under the pointer, or -1
	// What the last frame showed.
	Far    bool   // communities in place of nodes
	Level  int    // of the communities that it named
	Notice string // what it left out
	survey survey

	loop     *jobs.Loop
	work     *work.Work
	display  *Display
	director Director

	scene   *scene.Scene
	closeUp *closeUp      // in the scene's place, or nil
	target  []float32     // where the nodes are heading
	goal    *scene.Camera // where the camera is heading
	fitting bool          // the camera keeps the whole graph in view
	moving  bool          // the nodes or the camera have not arrived
}

// NewStage returns an empty stage.
func NewStage(loop *jobs.Loop, w *work.Work, display *Display, director Director) *Stage {
	return &Stage{Hover: -1, loop: loop, work: w, display: display, director: director, fitting: true}
}

// Follow prepares to draw a new graph, and keeps what it can of the one before.
func (s *Stage) Follow(c work.Change) {
	s.fitting = s.fitting || c.Opened
	if c.Cover {
		s.survey = survey{}
	}
	if !c.Graph {
		return
	}
	old := s.scene
	s.scene = scene.New(s.work.Graph)
	s.Hover, s.target, s.Far = -1, nil, false
	if old != nil && s.work.Positions != nil && slices.Equal(c.Before.Names(), s.work.Graph.Names()) {
		s.scene.Move(old.Positions())
	}
}

// Drawn reports whether there is a picture.
func (s *Stage) Drawn() bool {
	return s.scene != nil && s.scene.Positions() != nil && s.Camera.Zoom > 0
}

// Scene returns what to draw, or nil.
func (s *Stage) Scene() Drawing {
	switch {
	case !s.Drawn():
		return nil
	case s.closeUp != nil:
		return s.closeUp
	}
	return s.scene
}

// Large reports whether a frame costs too much to be built for each step of a motion.
func (s *Stage) Large() bool { return s.scene != nil && s.scene.Large() }

// Resembles reports whether the stage shows a large map that would look the same with the nodes at other positions.
func (s *Stage) Resembles(positions []float32) bool {
	const samples = 2000
	shown := s.work.Positions
	if !s.Far || shown == nil || s.work.Size() <= mostEased {
		return false
	}
	var moved, count float64
	for p := 0; p < len(shown); p += 2 * (1 + len(shown)/2/samples) {
		moved += math.Hypot(float64(positions[p]-shown[p]), float64(positions[p+1]-shown[p+1]))
		count++
	}
	return moved/count*float64(s.Camera.Zoom) < unseenMove
}

// Rehearse does the slow part of drawing a map while its result is still on its way.
func (s *Stage) Rehearse(c *cover.Cover, positions []float32) {
	s.work.Expect(c)
	s.scene.Rehearse(c, positions)
}

// Ranking returns the nodes, the best connected first.
func (s *Stage) Ranking() []int32 {
	if s.scene == nil {
		return nil
	}
	return s.scene.Ranking()
}

// Moving reports whether the nodes or the camera are on their way.
func (s *Stage) Moving() bool { return s.moving }

// Movable reports whether the nodes are at the work's own positions, which the user may change.
func (s *Stage) Movable() bool {
	return s.work.Positions != nil && s.director.Show().Positions == nil && s.closeUp == nil
}

// Aim sends the nodes towards the positions that are to be shown.
func (s *Stage) Aim() {
	s.target = s.director.Show().Positions
	if s.target == nil {
		s.target = s.work.Positions
	}
	if s.target != nil && !same(s.scene.Positions(), s.target) {
		s.setMoving()
	}
}

// Place moves a node to a point at once, in the picture and in the work.
func (s *Stage) Place(node int32, x, y float32) {
	place := func(positions []float32) []float32 {
		positions = slices.Clone(positions)
		positions[2*node], positions[2*node+1] = x, y
		return positions
	}
	s.work.Positions = place(s.work.Positions)
	s.scene.Move(place(s.scene.Positions()))
	s.fitting = false
	s.loop.Redraw()
	s.Aim()
}

func (s *Stage) setMoving() {
	s.moving = true
	s.loop.Wake()
}

func same(a, b []float32) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// Animate moves the nodes and the camera on by one frame, and reports whether another is needed.
func (s *Stage) Animate(elapsed time.Duration) bool {
	if !s.moving {
		return false
	}
	step := float32(1 - math.Exp(-elapsed.Seconds()/easing.Seconds()))
	if s.display.ReducedMotion {
		step = 1
	}
	s.moving = false
	if s.scene != nil && s.target != nil && s.Camera.Width > 0 {
		first := s.scene.Positions() == nil
		s.moveNodes(step)
		s.moveCloseUp(step)
		if first || s.scene.Large() && !s.work.Settled {
			step = 1
		}
		s.moveCamera(step)
	}
	if !s.moving && s.loop.Waiting() {
		s.loop.After(0, s.loop.Update)
	}
	return s.moving
}

func (s *Stage) moveNodes(step float32) {
	shown := s.scene.Positions()
	if same(shown, s.target) {
		return
	}
	s.loop.Redraws++
	if shown == nil || step == 1 || s.work.Size() > mostEased || s.display.Flat {
		s.scene.Move(s.target)
		return
	}
	next, far := make([]float32, len(shown)), arrived/s.Camera.Zoom
	for p, at := range shown {
		gap := s.target[p] - at
		next[p] = at + gap*step
		s.moving = s.moving || gap > far || gap < -far
	}
	if !s.moving {
		next = s.target
	}
	s.scene.Move(next)
}

// Resize tells the stage its size in CSS pixels.
func (s *Stage) Resize(width, height float32) {
	s.Camera.Width, s.Camera.Height = width, height
	s.loop.Redraws++
	s.setMoving()
}
