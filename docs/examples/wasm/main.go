//go:build js && wasm

// Wasm gives JavaScript the functions inflect and lemma, from generated code.
package main

import (
	"syscall/js"

	"example.com/wasm/english"
)

func main() {
	js.Global().Set("morphe", map[string]any{"inflect": js.FuncOf(inflect), "lemma": js.FuncOf(lemma)})
	select {} // the functions can be called only while the program runs
}

// inflect takes a lemma and its features. It returns the form or an Error, since Go cannot throw one.
func inflect(_ js.Value, args []js.Value) any {
	if len(args) != 2 {
		return newError("inflect takes a lemma and its features")
	}
	features, err := english.ParseFeatures(args[1].String())
	if err != nil {
		return newError(err.Error())
	}
	form, err := english.Generate(args[0].String(), features)
	if err != nil {
		return newError(err.Error())
	}
	return form
}

func lemma(_ js.Value, args []js.Value) any {
	if len(args) != 1 {
		return newError("lemma takes a word")
	}
	return english.Lemma(args[0].String())
}

func newError(message string) js.Value { return js.Global().Get("Error").New(message) }
