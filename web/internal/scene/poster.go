package scene

// Poster returns the camera of a stage of that size, cut down to the graph and to margins in proportion.
// Stretched to fit any other stage, its picture has the nodes where Fit would put them, up to a
// stretch of most. The styles of a poster in layout.css and embed.js allow for Fit's widest margins.
func (s *Scene) Poster(width, height float32) (c Camera, most float32) {
	box := s.Bounds(s.positions, nil)
	c = Camera{Width: width, Height: height}.Fit(box)
	c.Width = c.Zoom * (box.Right - box.Left + 2*regionPad) / (1 - 2*marginAcross)
	c.Height = c.Zoom * (box.Bottom - box.Top + 2*regionPad) / (1 - 2*marginDown)
	return c, closestFit / c.Zoom
}

// FontFor returns the labels' size in pixels on a stage of that width.
func FontFor(width float32) float32 {
	const font, narrowFont, narrowSide = 12, 10.5, 500
	if width < narrowSide {
		return narrowFont
	}
	return font
}
