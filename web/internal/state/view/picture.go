package view

import (
	"errors"
	"math"

	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/scene"
	"github.com/tartan-graph/tartan/web/internal/svg"
	"github.com/tartan-graph/tartan/web/internal/words"
)

// In a presentation the labels' size in pixels grows with the stage, within bounds.
const (
	leastPresentingFont = 15
	mostPresentingFont  = 22
	presentingEms       = 85 // across the stage
)

// sheetWidth is that of an exported picture of the whole graph.
const sheetWidth = 1000

// View describes the picture. Measure gives the width of a label.
func (s *Stage) View(measure func(string) float32) scene.View {
	show := s.director.Show()
	v := scene.View{Camera: s.Camera, Look: show.Look, Name: show.Name, Focus: s.director.Focus(), Theme: s.display.Colors(), Font: s.font(), Measure: measure}
	// A large graph's regions wait for its layout: tracing them takes longer than a frame.
	atRest := s.work.Settled && same(s.scene.Positions(), s.target)
	v.Regions = s.display.Regions && show.Positions == nil && (!s.scene.Large() || atRest)
	if s.display.Labels {
		v.Labels = s.work.Labels
	}
	if v.Look != s.work.Look {
		v.Focus.Communities = nil // they are numbered as in the result
		v.Focus.Place = nil
	} else {
		v.NameAt, v.OneLevel = s.work.NameAt, s.work.LevelChosen()
	}
	v.Shared, v.Unmapped = s.display.Shared, s.work.ByEdges || show.Positions != nil
	return v
}

func (s *Stage) font() float32 {
	if s.display.Presenting {
		return max(leastPresentingFont, min(s.Camera.Width/presentingEms, mostPresentingFont))
	}
	return scene.FontFor(s.Camera.Width)
}

// Drew tells the stage what its last frame shows.
func (s *Stage) Drew(f *scene.Frame) {
	if f.Far != s.Far {
		s.Far, s.Hover = f.Far, -1
	}
	s.survey.places, s.survey.camera = f.Places(), s.Camera
	if f.Notice != s.Notice || f.Level != s.Level {
		s.Notice, s.Level = f.Notice, f.Level
		s.loop.RepaintPanels()
	}
}

// SVG draws what the stage shows, with a legend. The light theme goes on plain white.
func (s *Stage) SVG() ([]byte, error) {
	if !s.Drawn() {
		return nil, errors.New("there is no picture yet; wait for the layout")
	}
	v := s.View(scene.Estimate)
	if !s.display.Dark() {
		v.Theme = palette.Paper
	}
	if s.CloseUp() != nil {
		return s.closeUpSVG(v), nil
	}
	// A whole graph gets a sheet of its own, whatever the window's shape.
	if s.fitting {
		v.Camera, v.Font = s.scene.Sheet(sheetWidth, 0), scene.FontFor(sheetWidth)
	}
	p := svg.Picture{Frame: &scene.Frame{}, Width: v.Camera.Width, Height: v.Camera.Height, Title: s.work.Title, Ink: v.Theme.Ink}
	s.scene.Frame(v, p.Frame)
	p.Legend = svg.Entries(v.At(p.Frame.Level))
	return p.Bytes(), nil
}

// Locate returns where the named node is drawn, in the stage's pixels.
func (s *Stage) Locate(name string) (x, y, radius float32, ok bool) {
	if !s.Drawn() {
		return 0, 0, 0, false
	}
	node, ok := s.work.Find(name)
	if !ok {
		return 0, 0, 0, false
	}
	return s.locate(node)
}

// Tip is the card beside a hovered node.
type Tip struct {
	Title, Detail string
	Shares        []Share
	X, Y, Radius  float32
}

// Share is a node's part in one of the communities on the stage.
type Share struct {
	Community int
	Name      string // empty in a lesson
	Color     palette.Color
	Part      float64
}

// Tip returns the card for what is hovered or, where no panel describes it, for the selected node.
func (s *Stage) Tip(selected int32) (tip Tip, shown bool) {
	if s.CloseUp() != nil {
		return s.closeUpTip()
	}
	node, show := s.Hover, s.director.Show()
	if node < 0 && !s.Far && !s.display.PanelShown() {
		node = selected
	}
	switch {
	case !s.Drawn():
		return tip, false
	case s.Hover < 0 && s.survey.pointed != nil:
		return s.placeTip(show)
	case node < 0:
		return tip, false
	}
	return s.nodeTip(node, show), true
}

func (s *Stage) nodeTip(node int32, show Show) Tip {
	tip := Tip{Title: s.work.Labels[node], Detail: words.Count(s.work.Graph.Degree(int(node)), "edge")}
	tip.X, tip.Y, tip.Radius = s.scene.Locate(node, s.Camera)
	switch look := show.Look; {
	case look.Cover != nil && len(look.Rows[node]) == 0:
		tip.Detail += ", in no community"
	case look.Cover != nil:
		for _, m := range look.Rows[node] {
			share := Share{Community: int(m.Community), Color: look.Colors[m.Community], Part: m.Share}
			if show.Name != nil {
				share.Name = show.Name(share.Community)
			}
			tip.Shares = append(tip.Shares, share)
		}
	case look.Step.NodeValues != nil && !math.IsNaN(float64(look.Step.NodeValues[node])):
		tip.Detail += ", value " + words.Short(float64(look.Step.NodeValues[node]))
	}
	return tip
}
