package textio

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
)

const (
	unpackIt       = "; unpack it (only gzip, xz and bzip2 are read directly)"
	saveAsWorkbook = "choose File, Save As, Excel Workbook (.xlsx)"
)

// foreign lists what is given in place of text by mistake, by the bytes at an offset.
var foreign = []struct {
	at            int
	magic, advice string
}{
	{0, "PK\x03\x04", "this is a zip archive" + unpackIt},
	{0, "\xd0\xcf\x11\xe0", "this is an old Excel or Word file (.xls, .doc), or a workbook with a password; open it and " + saveAsWorkbook + ", without a password"},
	{0, "%PDF-", "this is a PDF file; expected text"},
	{0, "{\\rtf", "this is rich text; save it as plain text"},
	{0, "\x89PNG", "this is a picture; expected text"},
	{0, "\xff\xd8\xff", "this is a picture; expected text"},
	{0, "\x93NUMPY", "this is a NumPy array, which only --problem qubo reads, and only uncompressed"},
	{0, "MATLAB 5.0 MAT", "this is a MATLAB file; save it as text"},
	{0, "\x28\xb5\x2f\xfd", "this is a zstd archive" + unpackIt},
	{0, "7z\xbc\xaf", "this is a 7z archive" + unpackIt},
	{0, "Rar!\x1a", "this is a rar archive" + unpackIt},
	{257, "ustar\x00", "this is a tar archive; unpack it and name a file in it"},
	{257, "ustar  \x00", "this is a tar archive; unpack it and name a file in it"},
	{0, "version https://git-lfs.", "this is a Git LFS pointer, not the file itself; run git lfs pull"},
}

var (
	document     = regexp.MustCompile(`(?s)^PK\x03\x04.*(word/|opendocument\.text)`)
	spreadsheet  = regexp.MustCompile(`(?s)^PK\x03\x04.*(\[Content_Types\]|_rels/|docProps/|xl/)`)
	openSheet    = regexp.MustCompile(`(?s)^PK\x03\x04.*opendocument\.spreadsheet`)
	numbersSheet = regexp.MustCompile(`(?s)^PK\x03\x04.*(\.iwa|Data/Preset)`)
)

// refuseForeign returns an error if a file's first bytes show that it is not text.
func refuseForeign(head []byte) error {
	switch {
	case packingOf(head) != nil:
		return errors.New("this file is compressed twice; unpack it once")
	case document.Match(head):
		return errors.New("this is a Word or LibreOffice document (.docx, .odt); save it as plain text")
	case openSheet.Match(head):
		return errors.New("this is a LibreOffice spreadsheet (.ods); open it there and choose File, Save As, Excel 2007-365 (.xlsx)")
	case numbersSheet.Match(head):
		return errors.New("this is a file of Apple's Numbers; open it there and choose File, Export To, Excel")
	case spreadsheet.Match(head):
		return errors.New("this is a workbook or another Office file; expected text (only a table can be a workbook, and not a compressed one)")
	case strings.HasPrefix(strings.ToLower(string(bytes.TrimSpace(head))), "<!doctype html"):
		return errors.New("this is a web page (HTML); if it is a download, fetch the raw file instead")
	}
	for _, f := range foreign {
		if bytes.HasPrefix(head[min(f.at, len(head)):], []byte(f.magic)) {
			return errors.New(f.advice)
		}
	}
	return nil
}
