// Package spacefile reads the parameter spaces of SMAC and its relatives: PCS
// in its old and new dialects, and the JSON of the ConfigSpace library.
//
// Both readers fill a draft, which turns conditions and forbidden clauses into
// the expressions of package space. As in ConfigSpace, a test of an inactive
// parameter never holds, not even one with !=. A fault in a file is a
// [*textio.Error]. docs/spaces.md describes the formats.
package spacefile
