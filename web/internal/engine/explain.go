package engine

import (
	"context"
	"slices"
	"strconv"

	"github.com/tartan-graph/tartan/core/cover"
	"github.com/tartan-graph/tartan/core/detect"
	"github.com/tartan-graph/tartan/core/spoc"
	"github.com/tartan-graph/tartan/core/trace"
	"github.com/tartan-graph/tartan/web/internal/digest"
	"github.com/tartan-graph/tartan/web/internal/palette"
	"github.com/tartan-graph/tartan/web/internal/reopen"
	"github.com/tartan-graph/tartan/web/internal/shelf"
	"github.com/tartan-graph/tartan/web/internal/wire"
)

func (e *Engine) explain(job wire.Explain) (lesson wire.Lesson, err error) {
	var steps []trace.Step
	hooks := e.hooks()
	hooks.Step = func(step trace.Step) { steps = append(steps, step) }
	if _, err := detect.Run(context.Background(), e.graph, job.Method, values(job.Params), hooks); err != nil {
		return lesson, err
	}
	// Colours flow back from the result, so that a group keeps its colour from step to step.
	later := (*wire.Earlier)(&job)
	lesson.Steps = make([]wire.Step, len(steps))
	for i, step := range slices.Backward(steps) {
		lesson.Steps[i], later = e.color(step, later)
	}
	return lesson, nil
}

// color matches a step's groups with those of another, and returns the step and its own groups.
func (e *Engine) color(step trace.Step, like *wire.Earlier) (wire.Step, *wire.Earlier) {
	out := wire.Step{Step: step}
	if step.Cover != nil {
		found := e.colorLike(step.Cover, like)
		out.Colors, like = found.Colors, found.Earlier()
	}
	if len(step.EdgeGroups) == 0 {
		return out, like
	}
	groups := make([][]cover.Member, slices.Max(step.EdgeGroups)+1)
	from, to, _ := e.graph.EdgeList()
	for edge, k := range step.EdgeGroups {
		if k >= 0 {
			groups[k] = append(groups[k], cover.Member{Node: from[edge], Share: 1}, cover.Member{Node: to[edge], Share: 1})
		}
	}
	ends, index := cover.New(e.graph.Nodes(), groups)
	found := e.colorLike(ends, like)
	out.GroupColors = make([]palette.Color, len(groups))
	for k, community := range index {
		if community >= 0 {
			out.GroupColors[k] = found.Colors[community]
		}
	}
	return out, like
}

func (e *Engine) colorLike(c *cover.Cover, like *wire.Earlier) wire.Found {
	colors := digest.Carry(digest.Match(c, like.Cover.Cover), like.Colors, palette.None)
	return reopen.Found(e.graph, shelf.Styled{Cover: c, Colors: colors}, nil, shelf.Shelf{})
}

func (e *Engine) cut(job wire.Cut) wire.Lesson {
	alpha, _ := strconv.ParseFloat(job.Earlier.Params["alpha"], 64) // a result lists every default
	c := spoc.Cut(e.graph, job.Tree, job.Splits, alpha)
	tree := *job.Tree
	tree.Splits = job.Splits
	step, _ := e.color(trace.Step{Cover: c, Tree: &tree}, job.Earlier)
	return wire.Lesson{Steps: []wire.Step{step}}
}
