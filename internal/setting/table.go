package setting

// The settings. Those that wait are applied in this order, which is also that of the docs.
var (
	Sample = text(Info{Name: "sample", Role: Source, Saved: AsData,
		Help: "`lesmis`, `adjectives`, `karate`, `florentine` or `two-cliques`"})
	Graph = text(Info{Name: "graph", Role: Source, Saved: AsData,
		Help: "The URL of a graph or a project file. Another origin must allow it by CORS."})
	Edges = text(Info{Name: "edges", Role: Source, Saved: AsData,
		Help: "The graph's text"})
	Share = text(Info{Name: "share", Role: Source, Saved: AsData,
		Help: "The fragment of a share link"})
	Model = text(Info{Name: "model", Role: Source, Saved: AsData,
		Help: "A [generator](generators.md), such as `lfr`: draws a graph of 200 nodes. `model-nodes`, `model-mixing` and so on set its parameters."})

	Method = text(Info{Name: "method", Role: Form, Saved: AsData,
		Help: "The method. Each of its parameters is a setting too, named as the flag of `tartan detect`."})
	Count = text(Info{Name: "k", Role: Form, Saved: AsData,
		Help: "The number of communities: the one parameter that a change of method keeps"})

	Keep = text(Info{Name: "keep", Saved: AsData,
		Help: "`attribute=value,value`: keeps only those nodes. This and the next six are the [filters](formats.md#filters)."})
	Drop = text(Info{Name: "drop", Saved: AsData,
		Help: "The same, to remove them. `|` separates several rules."})
	Project = text(Info{Name: "project", Saved: AsData,
		Help: "`rows` or `columns`: keeps that kind of a two-mode graph's nodes, joined by what they share"})
	MinWeight = text(Info{Name: "min-weight", Saved: AsData,
		Help: "Removes lighter edges"})
	Strongest = text(Info{Name: "strongest", Saved: AsData,
		Help: "Keeps that many of each node's heaviest edges"})
	MinDegree = text(Info{Name: "min-degree", Saved: AsData,
		Help: "Removes nodes with fewer neighbours"})
	Largest = toggle(Info{Name: "largest", Saved: AsData,
		Help: "`true` keeps the largest component"})

	Title = text(Info{Name: "title", Waits: ForGraph, Saved: AsData,
		Help: "The graph's title"})
	Label = text(Info{Name: "label", Waits: ForGraph, Saved: WithWork,
		Help: "The node attribute to show in place of the names"})
	Truth = text(Info{Name: "truth", Waits: ForGraph, Saved: AsData,
		Help: "Known communities: a node attribute's name, or the URL of a file"})
	Regions = toggle(Info{Name: "regions", Default: "true", Waits: ForGraph, Saved: WithWork,
		Help: "`false` hides the regions"})
	Labels = toggle(Info{Name: "labels", Default: "true", Waits: ForGraph, Saved: WithWork,
		Help: "`false` hides the labels"})
	Shared = toggle(Info{Name: "shared", Waits: ForGraph, Saved: WithWork,
		Help: "`true` brings the nodes that are in several communities forward"})
	ByEdges = toggle(Info{Name: "by-edges", Waits: ForGraph, Saved: WithWork,
		Help: "`true` arranges the nodes by their edges alone"})
	Edit = toggle(Info{Name: "edit", Waits: ForGraph,
		Help: "`true` starts editing by hand"})

	Compare = text(Info{Name: "compare", Waits: ForResult, Saved: WithSnapshot,
		Help: "A method, or `truth`"})
	Explain = step(Info{Name: "explain", Waits: ForResult, Saved: WithSnapshot, OfResult: true,
		Help: "`true`, or the step to open at"})

	Select = text(Info{Name: "select", Waits: ForPicture, Saved: WithSnapshot,
		Help: "A node's name"})
	Isolate = number(Info{Name: "isolate", Waits: ForPicture, Saved: WithSnapshot, OfResult: true,
		Help: "A community's number"})
	Band = text(Info{Name: "band", Waits: ForPicture, Saved: WithSnapshot, OfResult: true,
		Help: "`level,a,b`: lists the nodes that two communities of a level share"})
	Camera = text(Info{Name: "camera", Waits: ForPicture, Saved: WithSnapshot, OfResult: true,
		Help: "`x,y,span`: the point at the stage's centre, and the layout units across its shorter side"})
	Inside = text(Info{Name: "inside", Waits: ForPicture, Saved: WithSnapshot, OfResult: true,
		Help: "A community's number: opens its [close-up](page.md#close-ups). `3@2` is community 3 of level 2."})
	Focus = text(Info{Name: "focus", Waits: ForPicture, Saved: WithSnapshot,
		Help: "A node's name: opens its close-up"})

	Theme = choice(Info{Name: "theme", Choices: []string{"light", "dark"},
		Help: "by default, the system's"})
	Tab = choice(Info{Name: "tab", Default: "communities", Choices: []string{"communities", "overlaps", "compare", "play", "data"},
		Help: "the side panel's tab"})
	Present = toggle(Info{Name: "present",
		Help: "`true` starts presentation mode"})
	Embed = toggle(Info{Name: "embed",
		Help: "`true` makes the page a guest: no top bar, nothing stored, and the wheel scrolls the page around it"})
	Controls = list(Info{Name: "controls", Default: "method legend zoom explain", Choices: []string{"method", "legend", "search", "zoom", "explain", "export", "panel"},
		Help: "those that an embed shows, or `all` or `none`"})
)

// Filters are the settings that cut the graph down.
var Filters = []*Info{Keep.Info, Drop.Info, Project.Info, MinWeight.Info, Strongest.Info, MinDegree.Info, Largest.Info}

// RuleMark separates the rules of Keep or Drop.
const RuleMark = '|'

// ModelPrefix starts the names of the settings that are a generator's parameters.
const ModelPrefix = "model-"

// A project's view has these keys beside the settings. They describe the work, and nobody sets them.
const (
	CreditKey    = "credit"
	SummaryKey   = "summary"
	UnsettledKey = "unsettled" // "true" if the layout had not finished
	ShelfKey     = "shelf"     // the names and colours of communities that the result lacks
	// The browser's store keeps what it takes to undo the filters.
	WholeKey   = "whole"   // the graph before them: a gzipped project file in base64
	FiltersKey = "filters" // their settings as a query, with the whole graph's "summary" and a "removed" for each sentence
)
