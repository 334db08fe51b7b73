# Anneals a tour of the cities in a file, which has x and y on each line.

function gap(i, j) { i %= n; j %= n; return sqrt((x[i] - x[j]) ^ 2 + (y[i] - y[j]) ^ 2) }

function swap(i, j, t) { t = x[i]; x[i] = x[j]; x[j] = t; t = y[i]; y[i] = y[j]; y[j] = t }

BEGIN {
	option["--move"] = "swap"; option["--accept"] = "better"
	for (i = 1; i < ARGC; i += 2) option[ARGV[i]] = ARGV[i + 1]
	srand(option["--seed"])
	n = 0
	while ((getline < option["--instance"]) > 0) { x[n] = $1; y[n++] = $2 }
	if (n < 5) { print "expected a file of at least five cities" > "/dev/stderr"; exit 1 }
	for (i = 0; i < n; i++) tour += gap(i, i + 1)
	best = tour
	heat = option["--accept"] == "metropolis" ? option["--heat"] : 0
	for (step = 1; step <= 10000; step++) {
		i = 1 + int(rand() * (n - 1)); j = 1 + int(rand() * (n - 1))
		if (i > j) { t = i; i = j; j = t }
		change = gap(i - 1, j) + gap(i, j + 1) - gap(i - 1, i) - gap(j, j + 1)
		if (option["--move"] == "swap" && j > i + 1)
			change += gap(j, i + 1) + gap(j - 1, i) - gap(i, i + 1) - gap(j - 1, j)
		if (change <= -heat * log(rand() + 1e-12)) {
			if (option["--move"] == "swap") swap(i, j)
			else while (i < j) swap(i++, j--)
			tour += change
			if (tour < best) best = tour
		}
		if (step % 200 == 0) heat *= option["--cooling"]
	}
	printf "Best tour: %.1f\n", best
}
