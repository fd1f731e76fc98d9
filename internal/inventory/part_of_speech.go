package inventory

// PartOfSpeech returns the feature that holds the part of speech, or 0 if there is none.
// It goes by the usual names, and then by UniMorph's tags.
func (v *Inventory) PartOfSpeech() int {
	for _, name := range []string{"pos", "cat", "category", "part-of-speech"} {
		if feature, ok := v.FeatureNamed(name); ok {
			return feature
		}
	}
	for _, tag := range v.Tags {
		if (tag.Name == "V" || tag.Name == "N") && len(tag.Settings) == 1 {
			return tag.Settings[0].Feature
		}
	}
	return 0
}
