package text

// hasTagsBeforeForm reports whether a table without a header is in the order lemma, features, form, as some shared
// tasks write it. The first rows vote, since a form can also be the name of a feature's value.
func (d *dialect) hasTagsBeforeForm(lines lineBlock) bool {
	const mostVotes = 50
	lead := 0
	for rows := 0; d.areFeatures != nil && lines.text != "" && rows < mostVotes; {
		line := lines.cutLine()
		if len(line) > MaxLineSize || isComment(line) || isEmptyRow(line) {
			continue
		}
		rows++
		cells, _ := splitLine(nil, line, d.separatorOf(line))
		second, third := cellAt(cells, 1), cellAt(cells, 2)
		switch {
		case third == "":
		case d.areFeatures(third) || looksLikeBundle(third) && !looksLikeBundle(second):
			lead--
		case second != "" && d.areFeatures(second) && (d.layout == Forms || !looksLikeBundle(third)):
			lead++
		}
	}
	return lead > 0
}
