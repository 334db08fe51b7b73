package workbook

import (
	"archive/zip"
	"fmt"
)

// MaxFile is the largest workbook that is read, in bytes.
const MaxFile = 64 << 20

// The size of a sheet in Excel and LibreOffice.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Limits on what is read, well above real use.
const (
	maxUnpacked = 256 << 20 // bytes of one sheet, or of the texts that sheets share
	maxOutline  = 16 << 20  // bytes of the list of sheets, or of the styles
	maxTags     = 1 << 19   // XML tags in either of those
	maxToken    = 1 << 20   // bytes of one XML tag, or of the text between two
	maxText     = 48 << 20  // bytes in the cells of a sheet
	maxCells    = 1 << 23   // in a sheet, with the empty ones before the last of each row
	maxSheets   = 1000
	maxMerges   = 1 << 20

	// A sheet packs about 10 to 1 and a zip bomb 1,000 to 1. Small parts may pack as they like.
	maxExpansion = 200
	graceBytes   = 4 << 20
)

// checkSize judges a part by the size that the archive declares. archive/zip
// fails as soon as a part outgrows that.
func checkSize(part *zip.File, most uint64) error {
	if part.UncompressedSize64 > most {
		return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB; save the table as CSV", most>>20)
	}
	return checkGrowth(part.CompressedSize64, part.UncompressedSize64)
}

func checkGrowth(packed, unpacked uint64) error {
	if unpacked > graceBytes && unpacked/maxExpansion > packed {
		return fmt.Errorf("the workbook grows more than %d times when unpacked, which is the limit; save the table as CSV", maxExpansion)
	}
	return nil
}
