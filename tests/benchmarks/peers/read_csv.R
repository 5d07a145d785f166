# Prints the seconds that read.csv takes over a file.
cat(system.time(read.csv(commandArgs(trailingOnly = TRUE)))[["elapsed"]])
