# The least that an external solver must do: read .hgr, print a PACE solution.
# It opens a student's first stop unless one of their stops is open already.
#
#     stopcover bench --external first-fit='awk -f examples/first-fit.awk'
/^[cp]/ || NF == 0 { next }
{
	for (i = 1; i <= NF; i++) if ($i in open) next
	open[$1] = 1
	count++
}
END {
	print count
	for (stop in open) print stop
}
