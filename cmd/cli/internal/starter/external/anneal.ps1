# Anneals a tour of the cities in a file, which has x and y on each line.
$option = @{ move = 'swap'; accept = 'better' }
for ($i = 0; $i -lt $args.Count; $i += 2) { $option["$($args[$i])".TrimStart('-')] = $args[$i + 1] }
$random = New-Object Random ([int]$option.seed)
$x = @(); $y = @()
foreach ($line in Get-Content -LiteralPath $option.instance) { $a, $b = -split $line; $x += [double]$a; $y += [double]$b }
$n = $x.Count

function Gap($i, $j) {
	$dx = $x[$i % $n] - $x[$j % $n]; $dy = $y[$i % $n] - $y[$j % $n]
	[Math]::Sqrt($dx * $dx + $dy * $dy)
}

function Swap($i, $j) { $x[$i], $x[$j] = $x[$j], $x[$i]; $y[$i], $y[$j] = $y[$j], $y[$i] }

$tour = 0.0
for ($i = 0; $i -lt $n; $i++) { $tour += Gap $i ($i + 1) }
$best = $tour
$heat = [double]$option.heat
for ($step = 1; $step -le 1000; $step++) {
	$i = $random.Next(1, $n); $j = $random.Next(1, $n)
	if ($i -gt $j) { $i, $j = $j, $i }
	$change = (Gap ($i - 1) $j) + (Gap $i ($j + 1)) - (Gap ($i - 1) $i) - (Gap $j ($j + 1))
	if ($option.move -eq 'swap' -and $j -gt $i + 1) {
		$change += (Gap $j ($i + 1)) + (Gap ($j - 1) $i) - (Gap $i ($i + 1)) - (Gap ($j - 1) $j)
	}
	if ($change -le -$heat * [Math]::Log(1 - $random.NextDouble())) {
		if ($option.move -eq 'swap') { Swap $i $j } else { for (; $i -lt $j; $i++) { Swap $i $j; $j-- } }
		$tour += $change
		if ($tour -lt $best) { $best = $tour }
	}
	if ($step % 20 -eq 0) { $heat *= [double]$option.cooling }
}
"Best tour: $best"
