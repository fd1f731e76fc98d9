// Package mfh loads a morphology description, a morphological form hierarchy, and runs it in process:
// it generates forms, lists paradigms, explains derivations and analyses words.
//
// A [Description] is safe for concurrent use. Lemmas, features and words are taken as they are, and should be in NFC.
package mfh
