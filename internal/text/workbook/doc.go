// Package workbook reads and writes the workbooks of spreadsheets (.xlsx).
//
// [Open] checks a workbook against the limits and lists its sheets, and
// [Book.Read] gives a sheet's cells as text. Readers of tables do not call these,
// but package textio, which does. [Write] makes a workbook of typed cells.
//
// excelize reads the list of sheets and the styles, and does all the writing.
// The cells are streamed by this package, because the row iterator of excelize
// tells neither a cell's type and format nor whether a formula has a value, and
// takes a damaged sheet for a short one.
package workbook
