package main

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tartan-graph/tartan/core/format"
	"github.com/tartan-graph/tartan/internal/setting"
	"github.com/tartan-graph/tartan/internal/site"
	"github.com/tartan-graph/tartan/web/render"
)

func init() { commands = append(commands, newRenderCommand) }

func newRenderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "render FILE... -o OUT.svg|OUT.html|OUT.tartan",
		Short: "Draw a graph's communities as SVG, as one interactive HTML file, or for an embed",
		Long: `Find the communities of the graph in FILE, and draw them as a vector picture or
as one HTML file that holds the whole app and needs no network. A project file
keeps its own result, positions, names and colours, unless a method or a parameter is given.

For <tartan-graph>, write a project and its poster. The poster shows at once, and the
demo is live sooner, since it has nothing to work out.`,
		Example: `  tartan render friends.csv -o friends.svg
  tartan render friends.csv --method spoc -k 4 -o demo.html
  tartan render friends.csv -o friends.tartan --poster friends.svg
  tartan render words.csv --focus BRIGHT -o bright.svg
  tartan render work.tartan --width 600 --no-legend -o figure.svg`,
		Args: graphFiles,
	}
	var (
		path, kind, label, title string
		focus, inside, poster    string
		picture                  render.Options
	)
	flags := cmd.Flags()
	flags.StringVarP(&path, "output", "o", "", "write to this `file`, or to standard output for -")
	flags.StringVar(&kind, "format", "", "`svg|html|project` (default by the file's extension, or svg for -)")
	flags.StringVar(&poster, "poster", "", "also write an embed's poster to this SVG `file`; --width and --height are then its stage's (default 720 by 400)")
	flags.StringVar(&title, "title", "", "the `title` (default the file's name)")
	flags.StringVar(&label, "names", "", "label nodes with this `attribute`")
	flags.StringVar(&focus, "focus", "", "draw only this `node`, with its neighbours and communities")
	flags.StringVar(&inside, "inside", "", "draw only the community with this `number`, and those it overlaps")
	cmd.MarkFlagsMutuallyExclusive("focus", "inside")
	flags.BoolVar(&picture.NoLabels, "no-labels", false, "leave out the nodes' labels")
	flags.BoolVar(&picture.NoRegions, "no-regions", false, "leave out the regions behind the communities")
	flags.BoolVar(&picture.Shared, "shared", false, "bring the nodes that are in several communities forward")
	flags.BoolVar(&picture.ByEdges, "by-edges", false, "arrange the nodes by their edges alone")
	flags.BoolVar(&picture.NoLegend, "no-legend", false, "svg: leave out the legend")
	flags.BoolVar(&picture.Dark, "dark", false, "svg: draw on a dark ground")
	flags.IntVar(&picture.Width, "width", 1000, "svg: the width in `pixels`")
	flags.IntVar(&picture.Height, "height", 0, "svg: the height in `pixels`, without the legend (default by the graph's shape)")
	openSite, method, input := addSiteFlag(cmd), addDetectFlags(cmd), addReadFlags(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		kind, err := pictureFormat(kind, path)
		if err := cmp.Or(err, checkSide("width", picture.Width), checkSide("height", cmp.Or(picture.Height, picture.Width)), method.check(), checkOutput(path, append(args, input.nodes)...)); err != nil {
			return err
		}
		if err := checkPoster(poster, path, append(args, input.nodes)); err != nil {
			return err
		}
		var app *site.Site
		if kind == "html" {
			app, err = openSite()
			if err != nil {
				return err
			}
		}
		doc, err := input.read(cmd, args...)
		if err != nil {
			return err
		}
		if err := checkLabel(cmd, doc.Graph, label); err != nil {
			return err
		}
		project, err := projectToDraw(cmd, doc, method, picture.ByEdges)
		if err != nil {
			return err
		}
		project.Title = cmp.Or(title, project.Title, titleOf(args[0]))
		mergeView(project, label, &picture)
		if err := askCloseUp(project, focus, inside); err != nil {
			return err
		}
		err = writeOutput(cmd, path, func(w io.Writer) error { return writeRendered(w, kind, project, picture, app) })
		if err != nil || poster == "" {
			return err
		}
		if !flags.Changed("width") {
			picture.Width = 0
		}
		return writeOutput(cmd, poster, func(w io.Writer) error { return render.Poster(w, project, picture) })
	}
	return cmd
}

func writeRendered(w io.Writer, kind string, project *format.Project, picture render.Options, app *site.Site) error {
	switch kind {
	case "svg":
		return render.SVG(w, project, picture)
	case "project":
		return format.Write(w, "project", project)
	}
	var saved bytes.Buffer
	if err := format.Write(&saved, "project", project); err != nil {
		return err
	}
	return app.WriteSingle(w, site.Gzip(saved.Bytes()))
}

func checkPoster(poster, output string, inputs []string) error {
	switch {
	case poster == "":
		return nil
	case filepath.Clean(poster) == filepath.Clean(output):
		return usageErrorf("-o and --poster both name %s; write a project and its poster, as in -o demo.tartan --poster demo.svg", poster)
	case poster != "-" && !strings.EqualFold(filepath.Ext(poster), ".svg"):
		return usageErrorf("a poster is SVG, so its name must end in .svg; got %s", poster)
	}
	return checkOutput(poster, inputs...)
}

func pictureFormat(named, path string) (string, error) {
	if path == "" {
		return "", usageErrorf("name the output with -o, as in -o graph.svg or -o demo.html")
	}
	switch kind := strings.ToLower(cmp.Or(named, strings.TrimPrefix(filepath.Ext(path), "."))); {
	case kind == "svg", kind == "" && path == "-":
		return "svg", nil
	case kind == "html", kind == "htm":
		return "html", nil
	case kind == "project", kind == "tartan":
		return "project", nil
	}
	return "", usageErrorf("render writes .svg, .html or .tartan, not %s; the page's Export makes a PNG, and tartan detect writes the data formats", cmp.Or(named, path))
}

func checkSide(name string, pixels int) error {
	const least, most = 100, 20000
	if pixels < least || pixels > most {
		return usageErrorf("--%s must be from %d to %d pixels; got %d", name, least, most, pixels)
	}
	return nil
}

// projectToDraw keeps what a project file has, and works out the rest.
func projectToDraw(cmd *cobra.Command, doc *format.Document, method *detectFlags, byEdges bool) (project *format.Project, err error) {
	old := cmp.Or(doc.Project, &format.Project{Graph: doc.Graph})
	project = old
	if old.Cover == nil || method.method != "" || len(method.params) > 0 {
		result, err := method.run(cmd, doc.Graph)
		if err != nil {
			return nil, err
		}
		project = &format.Project{
			Title: old.Title, Graph: doc.Graph, Truth: old.Truth, Label: old.Label, View: old.View,
			Method: result.Method, Params: result.Params, Cover: result.Cover,
		}
		for _, s := range setting.All() {
			if s.OfResult {
				delete(project.View, s.Name)
			}
		}
	}
	wasByEdges := setting.ByEdges.In(project.View)
	if project.Positions == nil || project.View[setting.UnsettledKey] == "true" || byEdges && !wasByEdges {
		delete(project.View, setting.UnsettledKey)
		followed := *project
		if byEdges || wasByEdges {
			followed.Cover = nil
		}
		project.Positions, err = placeNodes(cmd, &followed)
	}
	return project, err
}

// askCloseUp puts the close-up that the flags name in place of any that the project has.
func askCloseUp(p *format.Project, focus, inside string) error {
	if focus != "" {
		delete(p.View, setting.Inside.Name)
		p.View[setting.Focus.Name] = focus
	} else if inside != "" {
		delete(p.View, setting.Focus.Name)
		p.View[setting.Inside.Name] = inside
	}
	return render.CheckView(p)
}

// mergeView gives the page's settings and the picture's options what either asks for.
func mergeView(p *format.Project, label string, picture *render.Options) {
	view := setting.Values{}
	maps.Copy(view, p.View)
	p.Label = cmp.Or(label, setting.Label.In(view), p.Label)
	if p.Graph.Attribute(p.Label) != nil {
		view[setting.Label.Name] = p.Label
	} else {
		p.Label = ""
	}
	merge := func(layer setting.Of[bool], off *bool) {
		*off = *off || !layer.In(view)
		if *off {
			view[layer.Name] = layer.Format(false)
		}
	}
	merge(setting.Labels, &picture.NoLabels)
	merge(setting.Regions, &picture.NoRegions)
	mergeSwitch := func(of setting.Of[bool], on *bool) {
		*on = *on || of.In(view)
		if *on {
			view[of.Name] = of.Format(true)
		}
	}
	mergeSwitch(setting.Shared, &picture.Shared)
	mergeSwitch(setting.ByEdges, &picture.ByEdges)
	p.View = view
}
