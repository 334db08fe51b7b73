// Runner is a target runner, in irace's protocol, for the programs of package solvers.
// It prints the gap of a run in per cent, or Inf if the run failed.
//
//	runner CONFIGURATION INSTANCE-ID SEED INSTANCE [SWITCH]...
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/bench/solvers"
)

func main() {
	gap, err := run(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "runner:", err)
		os.Exit(2)
	}
	fmt.Println(strings.TrimPrefix(strconv.FormatFloat(gap, 'f', 6, 64), "+"))
}

func run(args []string) (float64, error) {
	if len(args) < 4 {
		return 0, errors.New("expected CONFIGURATION INSTANCE-ID SEED INSTANCE [SWITCH]")
	}
	seed, err := strconv.ParseUint(args[2], 10, 64)
	if err != nil {
		return 0, fmt.Errorf("the seed is %q, expected a whole number", args[2])
	}
	return solvers.Gap(context.Background(), args[3], seed, args[4:])
}
