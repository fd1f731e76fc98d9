package mfh

// Inflect is [Description.Generate] with the features as text, such as "N;PL".
func (d *Description) Inflect(lemma, features string) (string, error) {
	f, err := d.ParseFeatures(features)
	if err != nil {
		return "", err
	}
	return d.Generate(lemma, f)
}

// FuncMap returns functions for the Funcs method of a text/template or an html/template:
//
//	{{inflect "file" "N;PL"}}     files, by [Description.Inflect]
//	{{reinflect "files" "N;SG"}}  file, by [Description.Reinflect]
//	{{lemma "wrote"}}             write, by [Description.Lemma]
func (d *Description) FuncMap() map[string]any {
	reinflect := func(word, features string) (string, error) {
		f, err := d.ParseFeatures(features)
		if err != nil {
			return "", err
		}
		return d.Reinflect(word, f)
	}
	return map[string]any{"inflect": d.Inflect, "reinflect": reinflect, "lemma": d.Lemma}
}
