package strip

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

// brief gives the container's width, height and length, and then each type.
func brief(c *cargo, err error) string {
	if err != nil {
		return err.Error()
	}
	text := strings.TrimSpace(c.decimals.sides([3]int{c.width, c.height, c.length}) + " " + c.unit)
	for _, t := range c.types {
		text += fmt.Sprintf("; %d %s %s", t.count, t.name, c.decimals.sides(t.sides))
	}
	return text + ". " + strings.Join(c.notes, "; ")
}

func TestTheContainerAsAClerkWritesIt(t *testing.T) {
	const (
		table = "name,length,width,height,count/a,60,40,30,6/b,50,20,10,2"
		boxes = "; 6 a 60 × 40 × 30; 2 b 50 × 20 × 10."
		plain = "235 × 239 × 0" + boxes
		inCm  = "235 × 239 × 0 cm" + boxes
		long  = "235 × 239 × 590 cm" + boxes
	)
	for text, want := range map[string]string{
		"Container width,235/Container height,239//" + table:                                       plain,
		"Load 7/Container width (cm):,,235/Container height (cm):,,239/" + table:                   inCm,
		"Container/Width,235,cm/Height,239,cm/Length,590,cm//" + table:                             long,
		"Width: 235,Height: 239/Unit,cm/" + table:                                                  inCm,
		"Truck width 235 cm,Truck height 2.39 m/" + table:                                          inCm,
		"Containerbreite,235/Innenhöhe,239/" + table:                                               plain,
		"Container: 235 x 239 cm/" + table:                                                         inCm,
		"Container 590x235x239cm/" + table:                                                         long,
		"20ft container (H x W),239 × 235/" + table:                                                plain,
		"Container,235,239,cm/" + table:                                                            inCm,
		"Container/Length (cm),Width,Height/590,235,239//" + table:                                 long,
		table + "//Container/Width,235/Height,239":                                                 plain,
		table + "/Container,,235,239":                                                              plain,
		"name,l,w,h,count/Container,590,235,239/a,60,40,30,6/b,50,20,10,2":                         "235 × 239 × 590" + boxes,
		"name,l,w,h,count,,Container/a,60,40,30,6,,Width,235/b,50,20,10,2,,Height,239":             plain,
		"name,l,w,h,count,Container width,Container height/a,60,40,30,6,235,239/b,50,20,10,2,235,": plain,
		"Container,2.35 m x 2.39 m/name,l (mm),w (mm),h (mm)/a,600,400,300":                        "2.35 × 2.39 × 0 m; 1 a 0.6 × 0.4 × 0.3.",
		"Container,9x9/name,l,w,h,count/Container,6,4,3,5/Storage container,1,2,3,1":               "9 × 9 × 0; 5 Container 6 × 4 × 3; 1 Storage container 1 × 2 × 3.",

		table:                          `add a row above the table with "Container width" in one cell`,
		"Container width,235/" + table: "its height is missing",
		"Container,235x239/Container,200x200/" + table: "f:2: the container's width is 200 here and 235 in row 1",
		"Width,2.350/Height,2.390/" + table:            `f:1: "2.350" may be thousands`,
	} {
		if got := brief(parseTable("f", strings.ReplaceAll(text, "/", "\n"), nil)); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestSidesInOneCellAndTotals(t *testing.T) {
	for text, want := range map[string]string{
		"name;size;qty/a;120x80x50;4/b;1,5 X 2 * 3;1":             "; 4 a 120 × 80 × 50; 1 b 1.5 × 2 × 3.",
		"Artikel;Maße B x H x T (cm);Anzahl/a;80 × 50 × 120;4":    " cm; 4 a 120 × 80 × 50.",
		"size;name/12x8x5 cm;a/Total":                             " cm; 1 a 12 × 8 × 5.",
		"name;size/a;12x8x5/b;12x8":                               `f:3: expected three sides`,
		"name;size/a;1.200x800x500":                               `f:2: "1.200" may be thousands`,
		"a;12x8x5;3":                                              "f:1: the table has no header",
		"name;l;w;h;qty/a;1;2;3;4/Subtotal;;;;4/b;3;2;1;2/;;;;6":  "; 4 a 1 × 2 × 3; 2 b 3 × 2 × 1.",
		"name;l;w;h;qty/a;1;2;3;4/b;3;2;1;2/Total;4;4;4;6":        "; 2 b 3 × 2 × 1.",
		"name;l;w;h;qty/Total care set;1;2;3;4/Total boxes:;;;;5": "the total in row 3 is 5, but the counts above it add up to 4",
		"name;l;w;h;qty/a;1;2;3;4/forgotten;;;;4":                 "f:3: expected a side",
		"name;l;w;h/Container;6;4;3":                              "; 1 Container 6 × 4 × 3.",
	} {
		if got := brief(parseTable("f", strings.ReplaceAll(text, "/", "\n"), targets.Options{"width": "235", "height": "239"})); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestTheSheetsOfAWorkbook(t *testing.T) {
	const boxes, both = "Load/name,size,count/a,6x4x3,2", "; 2 a 6 × 4 × 3."
	for _, c := range []struct {
		sheets       []string
		chosen, want string
	}{
		{[]string{"Container/length,width,height/50,20,10", boxes}, "", "20 × 10 × 50" + both},
		{[]string{boxes, "Notes/Ring first", "Sheet3/Width,Height/20,10"}, "", "20 × 10 × 0" + both},
		{[]string{boxes, "Settings/container_width,20/container_height,10"}, "", "20 × 10 × 0" + both},
		{[]string{boxes, "Tuesday/l,w,h/1,1,1", "Truck/Width,20/Height,10"}, "", "several sheets have a table of boxes"},
		{[]string{boxes, "Tuesday/l,w,h/1,1,1", "Truck/Width,20/Height,10"}, "#load", "20 × 10 × 0" + both},
	} {
		path := readertest.SaveWorkbook(t, c.sheets...)
		if got := brief(readWorkbook(path+c.chosen, nil)); !strings.Contains(got, c.want) || !matches(path) {
			t.Errorf("%q gives %s, want %s", c.sheets, got, c.want)
		}
	}
}
