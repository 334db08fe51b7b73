# shellcheck shell=bash disable=SC2016,SC2030,SC2031,SC2317
# Read before each command of the manual or of a help text, which PAGE names.
set -eo pipefail

# fixture makes the file or folder that a word of a command names. Other words are passed over.
fixture() {
	case $PAGE:$1 in
	README.md:scenario.toml) need scenarios && cp "$CLONE/scenario.toml" . ;;
	docs/tutorial.md:train) if grep -q maxcut shown.toml; then gramrace init . --problem maxcut; else gramrace init . --external; fi ;;
	docs/programs.md:train) mkdir train && gramrace generate knapsack --n 20 >train/1.lp ;;
	docs/irace.md:tune) need scenario.txt ;;
	docs/campaigns.md:tune) need scenario.toml && { [ -e rooms ] || gramrace tune --out rooms; } ;;
	docs/library.md:mod) [ -e main.go ] || cp "$CLONE"/docs/examples/function/*.go . ;;
	docs/new-problem.md:wt100.txt) cat train/{1,2,3}.txt >"$1" ;;
	'gramrace:tune' | 'gramrace init:tune') ;;
	docs/cluster.md:campaign | 'gramrace worker:campaign') ;;

	# Campaigns
	*:tune) need scenario.toml ;;
	*:scenario.toml | *:rooms.toml)
		need halls
		printf '%s\n' '[target]' 'problem = "test-assignment"' 'grammar = "ubqp"' 'work = 500000' \
			'[instances]' 'train = "halls/train"' 'test = "halls/test"' '[race]' 'start = "er1"' >"$1"
		;;
	*:campaign | *:DIR) need rooms.toml && gramrace tune rooms.toml --out "$1" ;;
	*:winner.toml | *:best.toml) need campaign && gramrace export campaign >"$1" ;;
	*:mine.bnf) gramrace grammar ubqp >"$1" ;;
	*:docs) cp -R "$CLONE/docs" . ;;
	*:scenarios) mkdir scenarios && cp -R "$CLONE"/scenarios/{classrooms,campaign.sbatch} scenarios ;;

	# External programs
	*:scenario.txt | *:other.txt)
		need parameters.txt target-runner train
		printf '%s\n' 'trainInstancesDir = "train"' 'testInstancesDir = "train"' >"$1"
		;;
	*:parameters.txt) echo 'x "--x " i (1, 100)' >"$1" ;;
	*:configurations.txt) printf 'x\n3\n7\n' >"$1" ;;
	*:target-runner) program "$1" 'echo "$6"' ;;
	*:run) [ "$PAGE" != docs/irace.md ] || program run 'echo "$6"' ;;
	*:solver) program solver 'case $1 in --input) echo "Best tour: $6" ;; *) echo "$2" ;; esac' ;;
	*:train) mkdir train && touch train/{1,2,3}.tsp ;;

	# Instances and solutions
	*:room.txt | *:INSTANCE) gramrace generate classroom --desks 20 >"$1" ;;
	docs/seating.md:maths.xlsx | docs/packing.md:shipment.xlsx) cp "$CLONE/docs/$1" . ;;
	*:room.csv) cp "$CLONE/docs/room.csv" . ;;
	*:rooms | *:graphs | *:halls)
		mkdir -p "$1"/{train,test}
		for file in {1,2}.txt train/{3,4,5}.txt test/6.txt; do
			gramrace generate classroom --desks 20 --seed "${file//[^0-9]/}" >"$1/$file"
		done
		;;
	*:best.csv) printf 'instance,best\n1,20\n2,20\n' >"$1" ;;
	*:DATA)
		mkdir -p DATA/test-assignment && gramrace generate classroom --desks 20 >DATA/test-assignment/20_3_0.txt
		printf 'set\tinstance\tbest\tother\ntest-assignment\t20_3_0\t15\t16\n' >DATA/best.tsv
		;;
	*:seating.txt) need room.txt && gramrace replay default room.txt --problem test-assignment --solution "$1" ;;
	*:plan.csv) need room.csv && gramrace replay default room.csv --problem test-assignment --students 60 --tests 3 --solution "$1" ;;
	*:G1.txt) gramrace generate maxcut --n 50 >"$1" ;;
	*:p3000.txt) gramrace generate palubeckis --n 50 >"$1" ;;
	*:bqp50.txt) printf '3\n1 1\n1 1 4\n1 1\n1 1 5\n2 1\n1 2 6\n' >"$1" ;;
	*:x.txt) printf '1\n1\n' >"$1" ;;
	*:teams.lp) gramrace generate knapsack --n 20 >"$1" ;;
	*:enrolments.csv) gramrace generate enrolments --exams 30 --students 100 --each 3 >"$1" ;;
	*:exam_comp_set1.exam) example itc2007 "$1" ;;
	*:shop.txt) gramrace generate flowshop --n 10 --machines 3 >"$1" ;;
	*:order.txt) need shop.txt && gramrace replay neh shop.txt --problem flowshop --solution "$1" ;;
	*:boxes.csv) example strip "$1" ;;
	*:BR1.txt) { echo 3 && printf '%d 1\n587 233 220\n1\n1 108 0 76 0 30 1 9\n' 1 2 3; } >"$1" ;;
	esac
}

need() {
	local word
	for word; do
		[ -e "$word" ] || fixture "$word" >/dev/null
	done
}

program() { printf '#!/bin/sh\n%s\n' "$2" >"$1" && chmod +x "$1"; }

example() { gramrace init "$SCRATCH/$1" --problem "$1" && cp "$SCRATCH/$1/train/01.txt" "$2"; }

# go works offline, with the modules that these tests were built from. Packages with a path are the clone's.
go() (
	type -P go >/dev/null || { echo "go is not installed" && exit 77; }
	export HOME=$REAL_HOME GOPROXY=off GOSUMDB=off GOWORK=off GOFLAGS=-buildvcs=false GOBIN=$SCRATCH/bin
	case "$*" in
	'env GOPATH') echo "$SCRATCH" && exit ;;
	'run ./cmd/gramrace '*) # in this folder and cut short, so that the clone gets no campaign
		gramrace "${@:3}"
		exit
		;;
	'mod tidy') set -- mod tidy -e ;; # the tests of dependencies may need modules that are not here
	*' ./'*) cd "$CLONE" ;;
	esac
	command go "$@"
)

# The program that docs/new-problem.md builds is cut short as gramrace is.
if [ "$PAGE" = docs/new-problem.md ]; then
	./tardiness() {
		if [ "$1" = tune ]; then
			sed 's/^work = .*/work = 1_000_000/' scenario.toml >short && mv short scenario.toml
			set -- "$@" --budget 40
		fi
		command ./tardiness "${@/#1s/20ms}"
	}
fi

# sbatch and srun stand in for Slurm, with this machine as the only node.
sbatch() (
	while [[ $1 == --* ]]; do shift 2; done
	srun() {
		while [[ $1 == --* ]]; do shift; done
		"$@"
	}
	export -f srun
	rm -rf campaign
	bash "$@"
)

remember() { { export -p && printf 'cd %q\n' "$PWD"; } >"$SCRATCH/state"; }

REAL_HOME=$HOME
export HOME=$SCRATCH
# shellcheck source=/dev/null
. "$SCRATCH/state"
