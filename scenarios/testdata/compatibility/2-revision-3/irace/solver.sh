# Arguments: FILE SEED --size N --mode MODE [--depth N]. The best size is in FILE.
read -r best <"$1"
[ "$6" = broken ] && exit 1
echo $((($4 - best) * ($4 - best) + ${8:-5} + $2 % 7))
