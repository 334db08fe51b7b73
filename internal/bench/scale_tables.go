package main

var tableGrowth = []growth{}
