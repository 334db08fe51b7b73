package main

var campaignGrowth = []growth{}
