// Package textio reads text files as people save them, for every reader of the
// program.
//
// It undoes gzip, byte-order marks, UTF-16 and UTF-32, code pages and the
// three kinds of line end, and it bounds what it reads. [ReadFile] gives a small
// file whole. A [Scanner] streams a file of any size without allocating, as
// lines or as records of fields, and parses numbers. [ParseTable] gives the
// cells of a spreadsheet saved as CSV. A sheet of a workbook is read as
// such a file, and [OpenWorkbook] gives several. Faults are an [*Error].
package textio
