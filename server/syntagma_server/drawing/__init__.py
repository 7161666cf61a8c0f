"""Trees and reports, drawn as text, SVG and HTML."""
