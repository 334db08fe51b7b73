package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Book is an open workbook. It holds no file, and is not for concurrent use.
type Book struct {
	// Tabs are the sheets that have cells, and so not those that are only a chart.
	Tabs []Tab

	parts      map[string]*zip.File // by name in lower case
	formats    []format             // by the number of a style
	from1904   bool                 // days count from 1904, as in old Excel for the Mac
	uncomputed bool                 // the program that wrote it asks for all formulas to be computed

	sharedPart *zip.File
	shared     []string // the texts that cells refer to by number; read when first needed
}

// Tab is a sheet in the list of a workbook.
type Tab struct {
	Name   string
	Hidden bool

	part *zip.File
}

// ErrOtherArchive is the error for a zip archive that is no .xlsx or .xlsm workbook.
var ErrOtherArchive = errors.New("this zip archive is not a workbook")

// HeadSize is how many bytes [MayBe] needs.
const HeadSize = 4

// MayBe reports whether a file that starts with these bytes may be a workbook.
func MayBe(head []byte) bool { return bytes.HasPrefix(head, []byte("PK\x03\x04")) }

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or cut short (%w); open it in a spreadsheet and save it again", cause)
}

// Open reads the list of sheets and the styles from the bytes of a file.
func Open(data []byte) (*Book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		if bytes.Contains(data, []byte("xl/")) {
			return nil, damaged(err)
		}
		return nil, ErrOtherArchive
	}
	b := &Book{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		b.parts[partKey(part.Name)] = part
	}
	root, err := b.links("")
	if err != nil {
		return nil, err
	}
	main := root.ofKind("officeDocument")
	switch {
	case main == nil || !strings.HasPrefix(partKey(main.Name), "xl/"):
		return nil, ErrOtherArchive
	case strings.HasSuffix(main.Name, ".bin"):
		return nil, errors.New("this is a binary Excel workbook (.xlsb); open it there and choose File, Save As, Excel Workbook (.xlsx)")
	}
	err = b.readOutline(main)
	if err != nil {
		return nil, err
	}
	// A bomb may be spread over many small sheets.
	var unpacked uint64
	for _, tab := range b.Tabs {
		unpacked += min(tab.part.UncompressedSize64, maxUnpacked)
	}
	err = checkGrowth(uint64(len(data)), unpacked)
	if err != nil {
		return nil, err
	}
	return b, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// link leads from one part of the archive to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`

	part *zip.File // nil if it is missing
}

type links []link

func (all links) ofKind(kind string) *zip.File {
	for _, l := range all {
		if path.Base(l.Type) == kind {
			return l.part
		}
	}
	return nil
}

// links returns the links of a part, or for "" those of the whole archive.
func (b *Book) links(from string) (links, error) {
	folder, name := path.Split(partKey(from))
	part := b.parts[folder+"_rels/"+name+".rels"]
	if part == nil {
		return nil, nil
	}
	data, err := readSmall(part)
	if err != nil {
		return nil, err
	}
	var list struct {
		Links links `xml:"Relationship"`
	}
	err = xml.Unmarshal(data, &list)
	if err != nil {
		return nil, damaged(err)
	}
	for i, l := range list.Links {
		if !strings.HasPrefix(l.Target, "/") {
			l.Target = path.Join(folder, l.Target)
		}
		list.Links[i].part = b.parts[partKey(l.Target)]
	}
	return list.Links, nil
}

// readSmall unpacks a part that is to be parsed whole.
func readSmall(part *zip.File) ([]byte, error) {
	err := checkSize(part, maxOutline)
	if err != nil {
		return nil, err
	}
	r, err := part.Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, damaged(err)
	}
	if bytes.Count(data, []byte("<")) > maxTags {
		return nil, fmt.Errorf("the workbook's styles and names have more than the limit of %d XML tags; save the table as CSV", maxTags)
	}
	return data, nil
}

// readOutline reads all but the cells.
func (b *Book) readOutline(main *zip.File) error {
	linked, err := b.links(main.Name)
	if err != nil {
		return err
	}
	b.sharedPart = linked.ofKind("sharedStrings")
	file, err := openOutline(main, linked.ofKind("styles"))
	if err != nil {
		return err
	}
	defer file.Close()
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return damaged(err)
	}
	b.from1904 = properties.Date1904 != nil && *properties.Date1904
	calculation, err := file.GetCalcProps()
	if err != nil {
		return damaged(err)
	}
	b.uncomputed = calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	b.formats = formatsOf(file)

	sheets := file.WorkBook.Sheets.Sheet
	if len(sheets) > maxSheets {
		return fmt.Errorf("the workbook has more than the limit of %d sheets", maxSheets)
	}
	byID := map[string]link{}
	for _, l := range linked {
		byID[l.ID] = l
	}
	for _, sheet := range sheets {
		l := byID[sheet.ID]
		if l.part == nil && sheet.ID != "" { // a module of macros has no part
			return damaged(fmt.Errorf("the sheet %q is missing", sheet.Name))
		}
		if path.Base(l.Type) == "worksheet" {
			b.Tabs = append(b.Tabs, Tab{Name: unescape(sheet.Name), Hidden: sheet.State != "" && sheet.State != "visible", part: l.part})
		}
	}
	if len(b.Tabs) == 0 {
		return errors.New("the workbook has no sheet with cells")
	}
	return nil
}

// openOutline gives excelize an archive of only the list of sheets and the styles.
// Of the whole workbook it would unpack every part, into memory or temporary files.
func openOutline(main, styles *zip.File) (*excelize.File, error) {
	const rootLinks = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
		`<Relationship Id="rId1" Target="xl/workbook.xml" ` +
		`Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>`
	contents := map[string][]byte{"_rels/.rels": []byte(rootLinks)}
	for name, part := range map[string]*zip.File{"xl/workbook.xml": main, "xl/styles.xml": styles} {
		if part == nil {
			continue
		}
		data, err := readSmall(part)
		if err != nil {
			return nil, err
		}
		contents[name] = data
	}
	var outline bytes.Buffer
	archive := zip.NewWriter(&outline)
	for name, data := range contents {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		if err != nil {
			return nil, err
		}
		_, _ = w.Write(data) // a buffer takes everything
	}
	err := archive.Close()
	if err != nil {
		return nil, err
	}
	file, err := excelize.OpenReader(&outline)
	if err != nil {
		return nil, damaged(err)
	}
	return file, nil
}
