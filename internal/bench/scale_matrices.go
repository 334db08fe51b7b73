package main

var matrixGrowth = []growth{}
